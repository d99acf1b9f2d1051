import type { Metadata } from "next";
import type { ReactNode } from "react";
import { OverviewView } from "@/components/overview/overview-view";
import { getOverview } from "@/lib/books/overview/get-overview";
import { requireSession } from "./page-data";

export const metadata: Metadata = { title: "Overview" };

export default async function OverviewPage(): Promise<ReactNode> {
  return <OverviewView overview={await getOverview((await requireSession()).context)} />;
}
