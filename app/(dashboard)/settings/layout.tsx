import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { isAllowed } from "../page-data";

const SECTIONS = [
  { href: "/settings", label: "Company" },
  { href: "/settings/invoicing", label: "Invoicing" },
  { href: "/settings/branding", label: "Branding" },
  { href: "/settings/team", label: "Team" },
  { href: "/settings/api-keys", label: "API keys", managersOnly: true },
  { href: "/settings/audit-log", label: "Audit log" },
  { href: "/settings/data", label: "Data" },
  { href: "/settings/account", label: "Your account" },
];

export default async function SettingsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const manages = await isAllowed("manage");
  return (
    <>
      <PageHeader title="Settings" />
      <Tabs label="Settings" tabs={SECTIONS.filter(({ managersOnly }) => manages || !managersOnly)} />
      <div className="grid max-w-3xl grid-cols-1 gap-6">{children}</div>
    </>
  );
}
