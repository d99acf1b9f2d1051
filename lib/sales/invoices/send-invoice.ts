import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Letter } from "@/db/schema/emails";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { applySendOptions, queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { Email, SendOptions } from "@/lib/accounts/outbox/schemas";
import type { EmailRules } from "@/lib/accounts/outbox/send-email-job";
import { decimal, ZERO } from "@/lib/core/document/decimal";
import { formatterFor } from "@/lib/core/i18n/format";
import { fillIsolated, labelsFor } from "@/lib/core/i18n/labels";
import type { EmailText } from "@/lib/core/i18n/translation";
import { whereCustomer } from "@/lib/directory/customers/customers";
import { type Context, within } from "@/lib/platform/context";
import { getCustomerLink, openCustomerLink } from "@/lib/sales/customer-pages/customer-link";
import { loadBalance } from "@/lib/sales/payments/balances";
import { invoiceAttachments } from "./invoice-files";
import { type IssuedRow, loadIssued } from "./invoice-row";

const THIS_MACHINE = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])(:|$)/;

/**
 * Queues an email with the archived files. Each call sends one, so a program should retry with an
 * Idempotency-Key.
 */
export function sendInvoice(context: Context, id: string, options: SendOptions): Promise<Email> {
  return context.transaction(async (tx) => {
    // A link to the machine that Arve runs on would lead the customer nowhere.
    if (!THIS_MACHINE.test(context.services.settings.appUrl)) await openCustomerLink(within(context, tx), id);
    const usual = await getInvoiceLetter(within(context, tx), id);
    const letter = applySendOptions(usual, options);
    // The dashboard's form sends the usual body back, perhaps with a browser's line ends.
    const followsBalance = letter.body.replaceAll("\r\n", "\n") === usual.body;
    return queueEmail(tx, context, {
      kind: "invoice",
      subjectId: id,
      letter,
      attached: { invoiceId: id },
      followsBalance,
    });
  });
}

export const invoiceEmailRules: EmailRules = {
  readAttachments: async (context, attached) =>
    "invoiceId" in attached ? invoiceAttachments(context, attached.invoiceId) : [],
  // The usual text says what is left to pay, which may change while the email waits. An edited text is kept.
  refresh: async (context, { followsBalance, subjectId, letter }) =>
    followsBalance ? getInvoiceLetter(context, subjectId) : letter,
};

/** A letter about an invoice, in its language. The addresses are today's, which may have been corrected since. */
async function letterAbout(
  tx: Queryable,
  context: Context,
  { id, snapshot: { invoice }, customerId }: IssuedRow,
  { subject, sentences, values }: { subject: string; sentences: string[]; values: Record<string, string> },
): Promise<Letter> {
  const { locale, number, seller, buyer } = invoice;
  const { greeting, closing, viewOnline } = labelsFor(locale).email;
  const [customer] = customerId
    ? await tx.select().from(customers).where(whereCustomer(context, customerId))
    : [];
  const to = (customer?.party ?? buyer).email;
  const { url } = await getCustomerLink(within(context, tx), id);
  const filled = (label: string): string =>
    fillIsolated(locale, label, { number, seller: seller.name, ...values });
  return {
    senderName: seller.name,
    to: to ? [to] : [],
    cc: customer?.ccEmails ?? [],
    replyTo: (await loadOrganization(tx, context)).seller.email ?? seller.email,
    locale,
    link: url ? { label: viewOnline, url } : undefined,
    subject: filled(subject),
    body: [greeting, sentences.map(filled).join(" "), `${closing}\n${seller.name}`].join("\n\n"),
  };
}

/** The sentences after an invoice's amount: what is left to pay, if that differs, and when. */
function requestToPay({ snapshot }: IssuedRow, balance: string, today: string): EmailText[] {
  const { dueDate } = snapshot.invoice;
  const { amountDue } = snapshot.calculation.totals;
  if (decimal(balance).lte(ZERO)) return ["nothingToPay"];
  const rest: EmailText[] = decimal(balance).eq(amountDue) ? [] : ["leftToPay"];
  return dueDate ? [...rest, dueDate < today ? "pastDue" : "dueOn"] : rest;
}

/** The letter that an invoice is sent with today, unless the user edits it. */
export function getInvoiceLetter(context: Context, id: string): Promise<Letter> {
  return context.transaction(async (tx) => {
    const row = await loadIssued(tx, context, id);
    const { type, locale, currency, dueDate } = row.snapshot.invoice;
    const { amountDue, grossTotal } = row.snapshot.calculation.totals;
    const { balance } = await loadBalance(tx, context, id);
    const today = todayOf(await loadOrganization(tx, context), context);
    const { email } = labelsFor(locale);
    const format = formatterFor(locale);
    const values = {
      amount: format.money(decimal(amountDue).gt(ZERO) ? amountDue : grossTotal, currency),
      balance: format.money(balance, currency),
      date: dueDate ? format.date(dueDate) : "",
    };
    const wording =
      type === "credit_note"
        ? { subject: email.creditNoteSubject, sentences: [email.creditNoteAttached] }
        : {
            subject: email.invoiceSubject,
            sentences: [email.invoiceAttached, ...requestToPay(row, balance, today).map((key) => email[key])],
          };
    return letterAbout(tx, context, row, { ...wording, values });
  });
}

/** What a reminder says today, or undefined if the invoice is settled. */
export function getReminderLetter(context: Context, id: string): Promise<Letter | undefined> {
  return context.transaction(async (tx) => {
    const { balance, overdueAfter } = await loadBalance(tx, context, id);
    if (!overdueAfter) return undefined;
    const row = await loadIssued(tx, context, id);
    const { locale, currency } = row.snapshot.invoice;
    const { email } = labelsFor(locale);
    const format = formatterFor(locale);
    return letterAbout(tx, context, row, {
      subject: email.reminderSubject,
      sentences: [email.reminder, email.ignoreIfPaid],
      values: { amount: format.money(balance, currency), date: format.date(overdueAfter) },
    });
  });
}
