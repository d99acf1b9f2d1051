import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { applySendOptions, queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { EmailRules } from "@/lib/accounts/outbox/send-email-job";
import type { Email, SendOptions } from "@/lib/accounts/outbox/schemas";
import { ArveError } from "@/lib/core/errors";
import { formatterFor } from "@/lib/core/i18n/format";
import { fillIsolated, labelsFor } from "@/lib/core/i18n/labels";
import { getCustomer } from "@/lib/directory/customers/customers";
import { type Context, within } from "@/lib/platform/context";
import { downloadOf, storageKeyOf } from "./report-file";
import { loadReport } from "./reports";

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
      attached: { storageKey: storageKeyOf(file), ...downloadOf(report) },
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
