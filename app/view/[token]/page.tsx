import { CirclePause } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { customerPageTitle, CustomerPageView } from "@/components/customer-page/customer-page-view";
import { EmptyState } from "@/components/ui/empty-state";
import { ArveError } from "@/lib/core/errors";
import { getServices } from "@/lib/platform/services";
import { type CustomerPage, getCustomerPage } from "@/lib/sales/customer-pages/get-customer-page";

interface ViewProps {
  params: Promise<{ token: string }>;
}

const requirePage = cache(async (token: string): Promise<CustomerPage | "suspended"> => {
  const page = await getCustomerPage(getServices(), token).catch((error: unknown) => {
    if (error instanceof ArveError && error.code === "organization_suspended") return "suspended" as const;
    throw error;
  });
  return page ?? notFound();
});

export async function generateMetadata({ params }: ViewProps): Promise<Metadata> {
  const page = await requirePage((await params).token);
  const title =
    page === "suspended"
      ? "Not available"
      : `${customerPageTitle(page.invoice)} · ${page.invoice.seller.name}`;
  return { title: { absolute: title }, robots: { index: false } };
}

export default async function ViewPage({ params }: ViewProps): Promise<ReactNode> {
  const { token } = await params;
  const page = await requirePage(token);
  if (page !== "suspended") return <CustomerPageView {...page} files={`/api/view/${token}`} />;
  return (
    <main className="mx-auto max-w-xl px-4 py-24">
      <EmptyState
        icon={<CirclePause />}
        title="This invoice is not available at the moment"
        description="Try again later, or ask its sender."
      />
    </main>
  );
}
