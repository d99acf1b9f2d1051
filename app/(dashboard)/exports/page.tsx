import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ExportsView } from "@/components/exports/exports-view";
import { getMapping } from "@/lib/books/exports/mapping";
import { dateIn } from "@/lib/core/calendar";
import { requireOrganization, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Exports" };

export default async function ExportsPage(): Promise<ReactNode> {
  const { context } = await requireSession();
  const [{ timeZone }, view] = await Promise.all([requireOrganization(), getMapping(context)]);
  return <ExportsView today={dateIn(timeZone, context.services.now())} view={view} />;
}
