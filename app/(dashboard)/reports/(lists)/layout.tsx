import type { ReactNode } from "react";
import { RequestReport } from "@/components/reports/request-report";
import { AddSchedule } from "@/components/reports/schedule-list";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";

const SECTIONS = [
  { href: "/reports", label: "Reports" },
  { href: "/reports/schedules", label: "Schedules" },
];

export default function ReportsLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <PageHeader title="Reports">
        <AddSchedule />
        <RequestReport />
      </PageHeader>
      <Tabs label="Reports" tabs={SECTIONS} />
      {children}
    </>
  );
}
