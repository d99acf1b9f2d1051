import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

const SECTIONS = [
  { href: "/outbox", label: "Mail" },
  { href: "/outbox/jobs", label: "Background work" },
];

export default function OutboxLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Outbox" />
      <Tabs label="Outbox" tabs={SECTIONS} />
      {children}
    </>
  );
}
