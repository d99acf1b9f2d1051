import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ScheduleList } from "@/components/reports/schedule-list";
import { listSchedules } from "@/lib/books/reports/schedules";
import { requireSession } from "../../../page-data";

export const metadata: Metadata = { title: "Scheduled reports" };

export default async function SchedulesPage(): Promise<ReactNode> {
  const { context } = await requireSession();
  return <ScheduleList schedules={(await listSchedules(context)).data} />;
}
