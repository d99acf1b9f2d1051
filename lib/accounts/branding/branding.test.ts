import { describe, expect, it } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { previewDraft } from "@/lib/sales/invoices/drafts";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { unfinishedDraftSchema } from "@/lib/core/document/unfinished-draft";
import { validate } from "@/lib/core/validate";
import { countPixels, pictureOf } from "@/test/picture-of-pdf";
import { readPdf } from "@/test/read-pdf";
import { buyer, line, payment } from "@/test/sample-invoice";
import { LOGO_COLOR, svg } from "@/test/sample-logo";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();
const branding = { layout: "banner", footer: "Old footer", logo: svg().toString("base64") };

it("an issued invoice keeps the branding that it was issued with, whose parts change one by one", async () => {
  const context = await newOrganization(services, { branding });
  const { id } = await issue(context);
  const changed = await configure(context, { branding: { footer: "New footer", logo: null } });
  expect(changed.branding).toEqual({ layout: "banner", footer: "New footer" });

  const { bytes } = await getInvoicePdf(context, id);
  expect((await readPdf(bytes)).text).toContain("Old footer");
  expect(countPixels(await pictureOf(bytes, 72), LOGO_COLOR)).toBeGreaterThan(2000);
});

it("issuing makes an RF reference where there is an IBAN and none is given, unless that is turned off", async () => {
  const context = await newOrganization(services);
  const referenceOf = async (fields) => (await issue(context, fields)).payment?.reference;
  expect(await referenceOf()).toMatch(/^RF\d\d20260001\d$/);
  expect(await referenceOf({ payment: { reference: "Order 77" } })).toBe("Order 77");
  await configure(context, { payment: null });
  expect(await referenceOf()).toBeUndefined();
  await configure(context, { payment, creditorReferences: false });
  expect(await referenceOf()).toBeUndefined();
});

describe("a preview", async () => {
  const context = await newOrganization(services, { branding });
  const preview = async (body) => (await previewDraft(context, validate(unfinishedDraftSchema, body))).bytes;

  it("is the very file that the saved draft would give", async () => {
    const customer = await createCustomer(context, { ...buyer, locale: "uk", paymentTermDays: 30 });
    const body = { customerId: customer.id, lines: [line()], notes: "**Дякуємо**" };
    const saved = await getInvoicePdf(context, (await draft(context, body)).id);
    expect((await preview(body)).equals(saved.bytes)).toBe(true);
  });

  it("shows all that is usable of a half-typed draft", async () => {
    const { text } = await readPdf(
      await preview({
        buyer: { name: "Half", email: "a@", address: { city: "Turku", country: "" } },
        dueDate: "0002-01-01",
        lines: [line(), { description: "Unpriced", unitPrice: "1,", vat: { rate: "" } }, null],
        charges: [{ amount: "" }, { amount: "5", reason: "Freight", vat: { rate: "25.5" } }],
        payment: { iban: "FI21", reference: "Order 77" },
      }),
    );
    for (const shown of ["Half", "Turku", "Unpriced", "Freight", "€131.78", "Order 77", "FI21 1234"])
      expect(text).toContain(shown);
    expect((await readPdf(await preview({}))).text).toContain("€0.00");
  });
});
