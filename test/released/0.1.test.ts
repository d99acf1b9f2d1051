import { expect, it } from "vitest";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { checkPassword } from "@/lib/accounts/auth/passwords";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { sha256 } from "@/lib/platform/crypto";
import { getCustomerPage } from "@/lib/sales/customer-pages/get-customer-page";
import { EXPORT_FORMATS } from "@/lib/books/exports/schemas";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { getReport } from "@/lib/books/reports/reports";
import { verifyAll } from "@/lib/books/verify/verify-all";
import { followLink } from "../make-report";
import { squash } from "../print-invoice";
import { fillInMapping, runExport, unzip } from "../read-export";
import { readPdf } from "../read-pdf";
import { attemptJobs } from "../run-jobs";
import { openTestServices } from "../services";
import { startResend } from "../stand-ins/resend-stand-in";
import { restoreRelease } from "./restore";

// An invoice of 275.74, partly paid and partly credited, with a draft and queued jobs beside it.
const { settings, tables, owner, apiKey, invoiceId, draftId } = await restoreRelease("0.1");
const resend = await startResend();
const services = await openTestServices({ ...settings, ...resend.settings });
const context = await authenticateApiKey(services, apiKey);

it("its password, API key and customer's link still open", async () => {
  expect(await checkPassword(services, owner, "client")).toBe(tables.users[0].id);
  expect(context.organizationId).toBe(tables.organizations[0].id);
  expect((await getCustomerPage(services, tables.customer_links[0].token)).invoice.id).toBe(invoiceId);
});

it("its invoice reads as it was issued", async () => {
  const { invoice, calculation } = tables.invoices.find(({ id }) => id === invoiceId).snapshot;
  expect(await getInvoice(context, invoiceId)).toMatchObject({ ...invoice, totals: calculation.totals });
});

it("its queued jobs run: the snapshot prints, and the stored XML is sent as it was", async () => {
  await attemptJobs(services);
  expect(await services.db.$client`select name, cause from jobs where state <> 'done'`).toEqual([]);
  const { attachments } = resend.accepted.find((email) => email.attachments?.length);
  const [pdf, xml] = attachments.map(({ content }) => Buffer.from(content, "base64"));
  expect(squash((await readPdf(pdf)).text)).toMatch(/2026-0001.*Книги.*265,75/s);
  expect(sha256(xml)).toBe(tables.archived_files[0].sha256);
  expect(await verifyAll(services, expect.unreachable)).toMatchObject({ invoices: 2, intact: 2 });

  const { downloadUrl } = await getReport(context, tables.reports[0].id);
  expect((await readPdf(await followLink(services, downloadUrl))).text).toContain("225.74");
});

it.each(EXPORT_FORMATS)("it is exported as %s", async (format) => {
  await fillInMapping(context);
  const { bytes, files } = await runExport(context, format, { from: "2026-03-01", to: "2026-03-31" });
  const parts = Object.values(format === "xlsx" ? unzip(bytes) : files);
  expect(Buffer.concat(parts).toString()).toContain("2026-0001");
});

it("its series go on, and the rest of the invoice can be credited", async () => {
  expect((await finalizeInvoice(context, draftId)).number).toBe("2026-0002");
  const { number, totals } = await finalizeInvoice(
    context,
    (await draftCreditNote(context, invoiceId, {})).id,
  );
  expect([number.slice(-4), totals.grossTotal]).toEqual(["0002", "225.74"]);
});
