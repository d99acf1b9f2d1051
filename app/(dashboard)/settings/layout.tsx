import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

const SECTIONS = [
  { href: "/settings", label: "Company" },
  { href: "/settings/invoicing", label: "Invoicing" },
  { href: "/settings/branding", label: "Branding" },
  { href: "/settings/api-keys", label: "API keys" },
  { href: "/settings/account", label: "Your account" },
];

export default function SettingsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Settings" />
      <Tabs label="Settings" tabs={SECTIONS} />
      <div className="grid max-w-3xl grid-cols-1 gap-6">{children}</div>
    </>
  );
}
