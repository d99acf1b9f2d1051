import "./globals.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";

// A page made at build time could not carry the nonce of the response that it is sent in.
export const dynamic = "force-dynamic";

export const metadata: Metadata = { title: { default: "Arve", template: "%s · Arve" } };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
