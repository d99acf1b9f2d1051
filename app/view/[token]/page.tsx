import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { CustomerPageView, titleOf } from "@/components/customer-page/customer-page-view";
import { getCustomerPage } from "@/lib/customer-pages/get-customer-page";
import { getServices } from "@/lib/services";

interface ViewProps {
  params: Promise<{ token: string }>;
}

const requirePage = cache(
  async (token: string) => (await getCustomerPage(getServices(), token)) ?? notFound(),
);

export async function generateMetadata({ params }: ViewProps): Promise<Metadata> {
  const { invoice } = await requirePage((await params).token);
  return { title: { absolute: `${titleOf(invoice)} · ${invoice.seller.name}` }, robots: { index: false } };
}

export default async function ViewPage({ params }: ViewProps): Promise<ReactNode> {
  const { token } = await params;
  return <CustomerPageView {...await requirePage(token)} files={`/api/view/${token}`} />;
}
