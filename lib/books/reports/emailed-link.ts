// A presigned link ends with the credentials that signed it, which under an IAM role last hours. So an email holds a
// link to Arve, which leads to a freshly presigned one.
import { createHmac } from "node:crypto";
import { eq } from "drizzle-orm";
import { type ReportFileRow, reports } from "@/db/schema/reports";
import { DAY_MS } from "@/lib/core/calendar";
import { ArveError, notFound } from "@/lib/core/errors";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import { equalInConstantTime } from "@/lib/platform/crypto";
import type { Services } from "@/lib/platform/services";
import type { SignedLink } from "@/lib/platform/storage/storage";
import { signReportLink } from "./report-file";
import { loadReport } from "./reports";

const LIFE_MS = 7 * DAY_MS;
const REDIRECT_SECONDS = 900;

function signatureOf({ authSecret }: Context["services"], reportId: string, expires: string): string {
  return createHmac("sha256", authSecret)
    .update(JSON.stringify(["report link", reportId, expires]))
    .digest("hex");
}

/** The link expires no later than the file does. */
export function createEmailedLink({ services }: Context, reportId: string, file: ReportFileRow): SignedLink {
  const expires = Math.floor(Math.min(services.now().getTime() + LIFE_MS, file.keptUntil.getTime()) / 1000);
  const url = new URL(`/api/files/report/${reportId}`, services.settings.appUrl);
  url.searchParams.set("expires", String(expires));
  url.searchParams.set("signature", signatureOf(services, reportId, String(expires)));
  return { url: url.href, expiresAt: new Date(expires * 1000) };
}

/** Checks an emailed link, and returns a fresh storage link to the file. A valid signature needs no sign-in. */
export async function followEmailedLink(
  services: Services,
  reportId: string,
  query: URLSearchParams,
): Promise<SignedLink> {
  const expires = query.get("expires") ?? "";
  if (!equalInConstantTime(query.get("signature") ?? "", signatureOf(services, reportId, expires)))
    throw new ArveError("forbidden", "This link is not valid. Check that all of it was copied.");
  if (services.now().getTime() >= Number(expires) * 1000)
    throw new ArveError("forbidden", "This link has expired. Ask for a new one.");

  const [owner] = await services.db
    .select({ id: reports.organizationId })
    .from(reports)
    .where(eq(reports.id, reportId));
  if (!owner) throw notFound("report");
  const context = contextFor(services, owner.id, SYSTEM);
  const { report, file } = await context.transaction((tx) => loadReport(tx, context, reportId));
  if (!file) throw notFound("file");
  return signReportLink(context, report, file, REDIRECT_SECONDS);
}
