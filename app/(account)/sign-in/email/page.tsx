import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkRequestForm } from "@/components/account/link-request-form";
import { requestLinkAction } from "../../actions";

export const metadata: Metadata = { title: "Get a link" };

export default function LinkRequestPage(): ReactNode {
  return <LinkRequestForm action={requestLinkAction} />;
}
