import { type Context, within } from "@/lib/platform/context";
import { openCustomerLink } from "@/lib/sales/customer-pages/customer-link";
import { applySendOptions } from "@/lib/accounts/outbox/apply-send-options";
import { queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { EmailRules } from "@/lib/accounts/outbox/send-email-job";
import type { Email, SendOptions } from "@/lib/accounts/outbox/schemas";
import { getInvoiceLetter } from "./invoice-letter";
import { invoiceAttachments } from "./invoice-attachments";

const THIS_MACHINE = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])(:|$)/;

/** Queues an email with the archived file. Each call sends one, so a program repeats it with an Idempotency-Key. */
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
