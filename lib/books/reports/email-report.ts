import { and, isNull } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import type { Letter } from "@/db/schema/emails";
import { reports } from "@/db/schema/reports";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { applySendOptions, queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { Email, SendOptions } from "@/lib/accounts/outbox/schemas";
import type { EmailRules } from "@/lib/accounts/outbox/send-email-job";
import { ArveError } from "@/lib/core/errors";
import { formatterFor } from "@/lib/core/i18n/format";
import { fillIsolated, labelsFor } from "@/lib/core/i18n/labels";
import { getCustomer } from "@/lib/directory/customers/customers";
import { type Context, within } from "@/lib/platform/context";
import { defineJob } from "@/lib/platform/jobs/define-job";
import { describePeriod } from "./compose-booklet";
import { createEmailedLink } from "./emailed-link";
import { reportDownloadOf, reportFileKeyOf } from "./report-file";
import { ANNOUNCE_REPORT_JOB, loadReport, whereReport } from "./reports";
import { REPORT_TITLES } from "./schemas";

/** Queues an email in the customer's language, with the statement attached. */
export function sendStatement(context: Context, id: string, options: SendOptions): Promise<Email> {
  return context.transaction(async (tx) => {
    const { report, file } = await loadReport(tx, context, id);
    if (!report.customerId) throw new ArveError("conflict", "Only a statement can be sent to a customer.");
    if (!file) throw new ArveError("conflict", "A statement can be sent only while it is ready.");
    const customer = await getCustomer(within(context, tx), report.customerId);
    const { seller, ...organization } = await loadOrganization(tx, context);

    const locale = customer.locale ?? organization.locale;
    const { email } = labelsFor(locale);
    const { date } = formatterFor(locale);
    const values = { seller: seller.name, from: date(report.from ?? report.to), to: date(report.to) };
    const usual = {
      senderName: seller.name,
      replyTo: seller.email,
      locale,
      to: customer.email ? [customer.email] : [],
      cc: [],
      subject: fillIsolated(locale, email.statementSubject, values),
      body: [
        email.greeting,
        fillIsolated(locale, email.statementAttached, values),
        `${email.closing}\n${seller.name}`,
      ].join("\n\n"),
    };
    return queueEmail(tx, context, {
      kind: "statement",
      subjectId: id,
      letter: applySendOptions(usual, options),
      attached: { storageKey: reportFileKeyOf(file), ...reportDownloadOf(report) },
    });
  });
}

export const statementEmailRules: EmailRules = {
  async readAttachments({ services }, attached) {
    if (!("storageKey" in attached)) return [];
    const { storageKey, filename, contentType } = attached;
    const stored = await services.storage.get(storageKey);
    if (!stored) throw new ArveError("not_found", `${filename} is no longer stored.`);
    return [{ bytes: stored.bytes, filename, contentType }];
  },
};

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
    // A scheduled statement goes to the customer as an attachment, like one sent by hand.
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
