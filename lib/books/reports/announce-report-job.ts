import { and, isNull } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { reports } from "@/db/schema/reports";
import { type Context, within } from "@/lib/platform/context";
import { queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { Letter } from "@/db/schema/emails";
import { ArveError } from "@/lib/core/errors";
import { defineJob } from "@/lib/platform/jobs/define-job";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { describePeriod } from "./compose-booklet";
import { createEmailedLink } from "./emailed-link";
import { whereReport, loadReport, ANNOUNCE_REPORT_JOB } from "./reports";
import { REPORT_TITLES } from "./schemas";
import { sendStatement } from "./email-report";

async function letterWithLink(tx: Queryable, context: Context, reportId: string): Promise<Letter> {
  const { report, file, customerName } = await loadReport(tx, context, reportId);
  if (!file) throw new ArveError("not_found", "The report's file has been cleaned up.");
  const { seller, timeZone } = await loadOrganization(tx, context);
  const { url, expiresAt } = createEmailedLink(context, reportId, file);
  const expiry = expiresAt.toLocaleString("en-GB", { timeZone, dateStyle: "long", timeStyle: "short" });
  const name = [REPORT_TITLES[report.kind], customerName].filter(Boolean).join(" for ");
  const subject = `${name}: ${describePeriod(report, "en-GB")}`;
  const page = new URL(`/reports/${reportId}`, context.services.settings.appUrl).href;
  return {
    senderName: seller.name,
    replyTo: seller.email,
    to: report.recipients,
    cc: [],
    locale: "en",
    subject,
    body: [
      `This report from ${seller.name} is ready.\n${subject}`,
      `Anyone who has the link can download it. The link expires on ${expiry} (${timeZone}).`,
      `After that, members can get a new link at ${page}`,
    ].join("\n\n"),
    link: { label: "Download the report", url },
  };
}

function announce(context: Context, { reportId }: { reportId: string }): Promise<void> {
  return context.transaction(async (tx) => {
    const [report] = await tx
      .update(reports)
      .set({ announcedAt: context.services.now() })
      .where(and(whereReport(context, reportId), isNull(reports.announcedAt)))
      .returning();
    if (!report) return;
    // A scheduled statement is for the customer, who gets it as they would from a person.
    if (report.isScheduled && report.kind === "statement") {
      await sendStatement(within(context, tx), reportId, { to: report.recipients });
    } else {
      const letter = await letterWithLink(tx, context, reportId);
      await queueEmail(tx, context, {
        kind: "report",
        subjectId: reportId,
        letter,
        isReportNotice: !report.isScheduled,
      });
    }
  });
}

export const announceReportJob = defineJob({
  type: ANNOUNCE_REPORT_JOB,
  title: "Emailing a report",
  lane: "quick",
  steps: { announce },
});
