import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ApiKeys } from "@/components/settings/api-keys";
import { NotAllowed } from "@/components/shell/can";
import { listApiKeys } from "@/lib/accounts/api-keys/api-keys";
import { isAllowed, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "API keys" };

export default async function ApiKeysPage(): Promise<ReactNode> {
  if (!(await isAllowed("manage"))) return <NotAllowed needs="manage" />;
  return <ApiKeys keys={await listApiKeys((await requireSession()).context)} />;
}
