import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { verifyAll } from "@/lib/books/verify/verify-all";
import { verifyInvoice } from "@/lib/books/verify/verify-files";
import { business } from "@/test/random/arbitrary-e-invoice";
import { readPdf } from "@/test/read-pdf";
import { readXml } from "@/test/read-xml";
import { refusalOf } from "@/test/refusal";
import { line } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { archiveInvoice, findArchiveRecords } from "./archive-invoice";
import { updateDraft } from "./drafts";
import { finalizeInvoice } from "./finalize-invoice";
import { getInvoiceXml, invoiceAttachments } from "./invoice-files";

const services = await openTestServices();
const context = await newOrganization(services, { seller: business("FI") });
const newCustomer = async (eInvoiceFormat) =>
  (await createCustomer(context, { ...business("DE"), eInvoiceFormat })).id;

it("a draft says what its customer's format needs, and finalizing asks for the same", async () => {
  const { id, eInvoice } = await draft(context, { customerId: await newCustomer("xrechnung") });
  const needs = [{ path: "buyerReference", message: "XRechnung needs a buyer reference." }];
  expect(eInvoice).toMatchObject({ format: "xrechnung", faults: { cii: [], xrechnung: needs } });
  expect((await refusalOf(finalizeInvoice(context, id))).fields).toEqual(needs);
  expect((await refusalOf(getInvoiceXml(context, id, "cii"))).code).toBe("conflict");

  await updateDraft(context, id, { buyerReference: "PO-7" });
  const { number } = await finalizeInvoice(context, id);
  const { bytes, filename } = await getInvoiceXml(context, id);
  expect([filename, readXml(bytes).text("Invoice/ID")]).toEqual([`${number}.xml`, number]);
});

it("an email's files stay the same when the customer's setting or the writer changes", async () => {
  const customerId = await newCustomer("ubl");
  const { id } = await issue(context, { customerId, buyerReference: "PO-7" });
  const files = await invoiceAttachments(context, id);
  expect(files.map(({ contentType }) => contentType)).toEqual(["application/pdf", "application/xml"]);
  expect(readXml(files[1].bytes).text("CustomizationID")).toContain("peppol");
  const { attachments } = await readPdf(files[0].bytes);
  expect(Buffer.from(attachments["factur-x.xml"])).toEqual((await getInvoiceXml(context, id, "cii")).bytes);

  await updateCustomer(context, customerId, { eInvoiceFormat: "xrechnung" });
  const writer = vi.spyOn(services.renderer, "renderIssued").mockResolvedValue(Buffer.from("<later/>"));
  expect(await invoiceAttachments(context, id)).toEqual(files);
  expect((await getInvoiceXml(context, id, "xrechnung")).bytes.toString()).toBe("<later/>");
  writer.mockRestore();
});

it("the customer's XML is archived with the PDF, and once lost it is reported and not written anew", async () => {
  const { id } = await issue(context, { customerId: await newCustomer("xrechnung"), buyerReference: "PO-7" });
  await archiveInvoice(context, id);
  const records = await context.transaction((tx) => findArchiveRecords(tx, context, id));
  expect(records.map(({ format }) => format).sort()).toEqual(["pdf", "xrechnung"]);
  expect((await verifyInvoice(context, id)).status).toBe("intact");

  const { storageKey } = records.find(({ format }) => format === "xrechnung");
  rmSync(join(services.settings.dataDir, "files", storageKey));
  const message = "The archived XRechnung file is missing from storage.";
  expect(await refusalOf(getInvoiceXml(context, id))).toMatchObject({ code: "archive_damaged", message });
  expect(await verifyInvoice(context, id)).toMatchObject({ status: "damaged", message });
  const faults = [];
  await verifyAll(services, (fault) => faults.push(fault));
  expect(faults).toMatchObject([{ kind: "file_damaged", invoiceId: id, message }]);
});

it("what EN 16931 cannot express is issued as a plain PDF, with the reason", async () => {
  const { id, eInvoice } = await issue(context, {
    currency: "KWD",
    lines: [line({ vat: { category: "G" } })],
  });
  const reasons = [
    { path: "currency", message: "Factur-X allows two decimals in an amount, and KWD has 3." },
  ];
  expect(eInvoice.faults.cii).toEqual(reasons);
  expect((await refusalOf(getInvoiceXml(context, id))).fields).toEqual(reasons);
  const [pdf, ...others] = await invoiceAttachments(context, id);
  expect([(await readPdf(pdf.bytes)).attachments, others]).toEqual([{}, []]);
});

it("a German seller may have only a Steuernummer, which is never passed off as a VAT number", async () => {
  const german = {
    name: "Anna Weber",
    address: { lines: ["Allee 1"], postalCode: "10115", city: "Berlin", country: "DE" },
  };
  const mistaken = await newOrganization(services, { seller: { ...german, vatId: "21/815/08150" } });
  expect((await refusalOf(issue(mistaken))).message).toContain("This is a Steuernummer");

  const context = await newOrganization(services, { seller: { ...german, registrationId: "21/815/08150" } });
  const { bytes } = await getInvoiceXml(context, (await issue(context)).id, "cii");
  expect(Buffer.from(bytes).toString()).toContain('<ram:ID schemeID="FC">21/815/08150</ram:ID>');
});
