import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiKeys } from "@/components/settings/api-keys";
import { listApiKeys } from "@/lib/api-keys/list-api-keys";
import { requireSession } from "../../page-input";

export const metadata: Metadata = { title: "API keys" };

export default async function ApiKeysPage(): Promise<ReactNode> {
  return <ApiKeys keys={await listApiKeys((await requireSession()).context)} />;
}
