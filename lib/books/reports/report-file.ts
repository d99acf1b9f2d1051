import { and, eq, gt } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type ReportFileRow, reportFiles } from "@/db/schema/reports";
import { DAY_MS } from "@/lib/core/calendar";
import type { Context } from "@/lib/platform/context";
import type { Download, SignedLink } from "@/lib/platform/storage/storage";
import type { ReportScope } from "./schemas";

/** Counted from the last request that the file served. */
const KEPT_DAYS = 90;

export function keptUntil({ services }: Context): Date {
  return new Date(services.now().getTime() + KEPT_DAYS * DAY_MS);
}

export function reportFileKeyOf({
  organizationId,
  id,
}: Pick<ReportFileRow, "organizationId" | "id">): string {
  return `reports/${organizationId}/${id}.pdf`;
}

export function reportDownloadOf({ kind, from, to }: ReportScope): Download {
  return { filename: `${[kind, from, to].filter(Boolean).join("_")}.pdf`, contentType: "application/pdf" };
}

/** A storage link, which expires no later than the file does. */
export function signReportLink(
  context: Context,
  report: ReportScope,
  file: ReportFileRow,
  lifeSeconds: number,
): Promise<SignedLink> {
  const { services } = context;
  const secondsLeft = (file.keptUntil.getTime() - services.now().getTime()) / 1000;
  const key = reportFileKeyOf(file);
  const options = {
    ...reportDownloadOf(report),
    lifeSeconds: Math.max(1, Math.min(lifeSeconds, secondsLeft)),
  };
  // Under an IAM role, signing may first have to ask AWS for new credentials.
  return context.betweenAttempts(`link to ${key}`, () => services.storage.signedLink(key, options));
}

/** Finds a stored file with this fingerprint, and restarts its retention period. */
export async function reuseFile(
  tx: Queryable,
  context: Context,
  fingerprint: string,
): Promise<string | undefined> {
  const [file] = await tx
    .update(reportFiles)
    .set({ keptUntil: keptUntil(context) })
    .where(
      and(
        eq(reportFiles.organizationId, context.organizationId),
        eq(reportFiles.fingerprint, fingerprint),
        gt(reportFiles.keptUntil, context.services.now()),
      ),
    )
    .returning({ id: reportFiles.id });
  return file?.id;
}
