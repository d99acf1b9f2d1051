import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";

// Each response has its own CSP nonce, which a page rendered at build time could not contain.
export const dynamic = "force-dynamic";

export const metadata: Metadata = {
  title: { default: "Arve", template: "%s · Arve" },
  icons: { icon: "/icon.svg", apple: "/apple-touch-icon.png" },
};

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
