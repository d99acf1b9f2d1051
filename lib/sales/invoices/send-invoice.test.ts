import { expect, it } from "vitest";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { formatterFor } from "@/lib/core/i18n/format";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { recordPayment } from "@/lib/sales/payments/payments";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { finalizeInvoice } from "./finalize-invoice";
import { getInvoiceLetter, sendInvoice } from "./send-invoice";

const services = await openTestServices();

const DUE = "Payment is due by Mar 19, 2026.";
const LATE = "The due date has passed, so please pay as soon as you can.";
const LEFT = "The amount left to pay is €25.50.";
const NOTHING = "There is nothing left to pay.";
// Either side of the midnight in Helsinki that ends the due date.
const [LAST_MINUTE, TOO_LATE] = ["2026-03-19T21:59:00Z", "2026-03-19T22:00:00Z"];

it.each([
  [{}, [DUE]],
  [{ at: LAST_MINUTE }, [DUE]],
  [{ at: TOO_LATE }, [LATE]],
  [{ paid: "100" }, [LEFT, DUE]],
  [{ credited: "100" }, [LEFT, DUE]],
  [{ paid: "60", credited: "40", at: TOO_LATE }, [LEFT, LATE]],
  [{ paid: "100", settings: { paymentTermDays: null } }, [LEFT]],
  [{ paid: "125.50", at: TOO_LATE }, [NOTHING]],
  [{ paid: "200" }, [NOTHING]],
  [{ credited: "125.50" }, [NOTHING]],
  [{ fields: { prepaidAmount: "125.50" } }, [NOTHING]],
])("the letter and the email of an invoice of 125.50 with %j", async (state, sentences) => {
  const { settings, fields, paid, credited, at } = state;
  const context = await newOrganization(services, settings);
  const { id } = await issue(context, fields);
  if (paid) await recordPayment(context, id, { amount: paid });
  if (credited) await finalizeInvoice(context, (await draftCreditNote(context, id, { amount: credited })).id);
  if (at) services.setClock(at);

  const { body } = await getInvoiceLetter(context, id);
  expect(body.split("\n\n")[1]).toBe(
    ["Please find attached invoice 2026-0001 for €125.50.", ...sentences].join(" "),
  );
  expect((await sendInvoice(context, id, {})).body).toBe(body);
});

it("every language asks for what is left, and names no date that has passed", async () => {
  const context = await newOrganization(services);
  for (const locale of LANGUAGES) {
    const { id } = await issue(context, { locale, issueDate: "2026-02-02", dueDate: "2026-02-16" });
    await recordPayment(context, id, { amount: "100.10" });
    const { body } = await getInvoiceLetter(context, id);
    expect(body).toContain(formatterFor(locale).money("25.40", "EUR"));
    expect(body).not.toContain(formatterFor(locale).date("2026-02-16"));
    expect(body).not.toContain("{");
  }
}, 60_000);
