import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { GET as followReportLink } from "@/app/api/files/report/[id]/route";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { REPORT_KINDS } from "@/lib/core/enums";
import { validate } from "@/lib/core/validate";
import { createCustomer } from "@/lib/directory/customers/customers";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { provideServices } from "@/lib/platform/services";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { recordPayment } from "@/lib/sales/payments/payments";
import { askForReport, followLink, makeReport } from "@/test/make-report";
import { readReport } from "@/test/read-report";
import { attemptJobs } from "@/test/run-jobs";
import { buyer, line } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { sendStatement } from "./email-report";
import { followEmailedLink } from "./emailed-link";
import { getReport, listReports, retryReport } from "./reports";
import { createSchedule, deleteSchedule } from "./schedules";
import { newScheduleSchema, REPORT_LIMITS } from "./schemas";

const resend = await startResend();
const services = await openTestServices(resend.settings);
const march = { from: "2026-03-01", to: "2026-03-31" };
const vat = { kind: "vat", ...march };

const organization = (changes) => newOrganization(services, { locale: "en", ...changes });
const emailsOf = async (context) => (await listEmails(context, { limit: 50 })).data;
const linesOf = async (context, request) =>
  (await readReport((await makeReport(services, context, request)).bytes)).lines;
async function tendAt(instant) {
  services.setClock(instant);
  await enqueueJob(
    services.db,
    { organizationId: null },
    { type: services.jobs.get("tend-reports").type, payload: {} },
  );
  await attemptJobs(services);
}

describe("a request", () => {
  it("is queued at once, and then ready, and the owner is sent a link with its expiry", async () => {
    const context = await organization();
    const { id, ...asked } = await askForReport(context, vat);
    expect(asked).toMatchObject({ status: "queued", progress: 0, file: null });
    await attemptJobs(services);
    const report = await getReport(context, id);
    expect(report).toMatchObject({ status: "ready", progress: 100, reused: false, file: { pages: 1 } });

    const [email] = await emailsOf(context);
    expect(email).toMatchObject({
      kind: "report",
      status: "sent",
      subject: "VAT report: 1 Mar 2026 – 31 Mar 2026",
    });
    const expiry = new Date(1000 * Number(new URL(email.link.url).searchParams.get("expires")));
    expect(email.body).toContain(
      `expires on ${expiry.toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "Europe/Helsinki" })}`,
    );
    provideServices(services);
    const { status, headers } = await followReportLink(new Request(email.link.url), { params: { id } });
    expect([status, headers.get("cache-control")]).toEqual([302, "no-store"]);
    expect(await followLink(services, headers.get("location"))).toHaveLength(report.file.size);
  });

  it("has an emailed link that lasts seven days, and opens nothing else", async () => {
    const context = await organization();
    const { id } = (await makeReport(services, context, vat)).report;
    const query = new URL((await emailsOf(context))[0].link.url).searchParams;
    const other = (await makeReport(services, await organization(), vat)).report;
    await expect(followEmailedLink(services, other.id, query)).rejects.toThrow("not valid");
    const prolonged = new URLSearchParams({ ...Object.fromEntries(query), expires: "9999999999" });
    await expect(followEmailedLink(services, id, prolonged)).rejects.toThrow("not valid");

    services.setClock("2026-03-12T09:59:59Z");
    expect((await followEmailedLink(services, id, query)).url).toContain("vat_2026-03-01");
    services.setClock("2026-03-12T10:00:00Z");
    await expect(followEmailedLink(services, id, query)).rejects.toThrow("has expired");
  });

  it.each(REPORT_KINDS)("for %s works on empty books", async (kind) => {
    const context = await organization();
    const customerId = kind === "statement" ? (await createCustomer(context, buyer)).id : undefined;
    expect((await linesOf(context, { kind, customerId, ...march })).join()).toMatch(
      /No documents|Nothing was|no entries/,
    );
  });

  it.each([
    [{ kind: "statement", ...march }, "customerId: Choose"],
    [{ kind: "vat", to: march.to }, "from: This is required"],
    [{ kind: "vat", from: march.to, to: march.from }, "to: The period ends"],
    [{ ...vat, invoiceIds: [`inv_${"0".repeat(26)}`] }, "invoiceIds: Only a bundle"],
    [{ kind: "bundle", invoiceIds: [`inv_${"0".repeat(26)}`] }, "no such invoice"],
    [{ kind: "statement", ...march, customerId: `cus_${"0".repeat(26)}` }, "no such customer"],
  ])("%j is refused", async (request, reason) => {
    await expect(askForReport(await organization(), request)).rejects.toThrow(reason);
  });

  it("that is too large is refused at once, and what is settled does not count towards receivables", async ({
    onTestFinished,
  }) => {
    const real = { ...REPORT_LIMITS };
    Object.assign(REPORT_LIMITS, { entries: 8, bundle: 3 });
    onTestFinished(() => void Object.assign(REPORT_LIMITS, real));
    const context = await organization();
    const issued = [];
    for (let count = 0; count < 9; count++) issued.push(await issue(context));
    await expect(askForReport(context, vat)).rejects.toThrow("9 entries, and the largest has 8");
    await expect(askForReport(context, { ...vat, kind: "bundle" })).rejects.toThrow(
      "9 documents, and the largest has 3",
    );
    await expect(askForReport(context, { ...vat, kind: "receivables" })).rejects.toThrow("9 entries");
    await recordPayment(context, issued[0].id, { amount: issued[0].balance });
    expect((await askForReport(context, { ...vat, kind: "receivables" })).status).toBe("queued");
  });

  it("reuses the file until something that the report shows has changed", async () => {
    const context = await organization();
    const { id } = await issue(context);
    const reuses = async (request) => (await makeReport(services, context, request)).report.reused;
    const receivables = { kind: "receivables", to: march.to };
    expect([await reuses(vat), await reuses(receivables)]).toEqual([false, false]);
    await draft(context);
    expect(await askForReport(context, vat)).toMatchObject({ status: "ready", reused: true });

    await recordPayment(context, id, { amount: "1" });
    expect([await reuses(vat), await reuses(receivables)]).toEqual([true, false]);
    await issue(context);
    expect(await reuses(vat)).toBe(false);
    await configure(context, { locale: "de" });
    expect(await reuses(vat)).toBe(false);
  });
});

it("a bundle with a missing file fails by its number, and can be retried", async () => {
  const context = await organization();
  const [first, second] = [await issue(context), await issue(context)];
  const invoiceIds = [second.id, first.id];
  await expect(
    askForReport(context, { kind: "bundle", invoiceIds: [(await draft(context)).id] }),
  ).rejects.toThrow("A draft has no");
  const { bytes } = await getInvoicePdf(context, second.id);
  const { storageKey } = await archiveInvoice(context, second.id);
  rmSync(join(services.settings.dataDir, "files", storageKey));

  const { id } = await askForReport(context, { kind: "bundle", invoiceIds });
  await attemptJobs(services);
  expect(await getReport(context, id)).toMatchObject({
    status: "failed",
    cause: `${second.number}: The archived file is missing from storage. Ask the operator to put it back from a backup. Meanwhile, the zip export has the other documents.`,
  });

  await services.storage.putOnce(storageKey, bytes, "application/pdf");
  await retryReport(context, id);
  await expect(retryReport(context, id)).rejects.toThrow("is queued");
  await attemptJobs(services);
  const { bookmarks } = await readReport(
    await followLink(services, (await getReport(context, id)).downloadUrl),
  );
  expect(bookmarks.map(({ title, page }) => [title.split(" ")[0], page])).toEqual([
    [first.number, 1],
    [second.number, 2],
  ]);
  expect((await listJobs(context, { limit: 9 })).data).toEqual([]);
});

it("an email that is refused leaves the report ready, and shows as a failed job", async () => {
  const context = await organization();
  await services.db.$client`update users set email_verified_at = null`;
  const { report } = await makeReport(services, context, vat);
  const [job] = (await listJobs(context, { subjectId: report.id, limit: 9 })).data;
  expect(job).toMatchObject({
    title: "Emailing a report",
    status: "failed",
    cause: expect.stringContaining("Confirm your email"),
  });
});

it("intra-EU sales are listed by VAT number, without reverse charge at home", async () => {
  const context = await organization();
  const sell = (vatId, country, category, unitPrice) =>
    issue(context, {
      buyer: { ...buyer, name: "Firma", vatId, address: { ...buyer.address, country } },
      lines: [line({ unitPrice, vat: { category } })],
    });
  await sell("DE136695976", "DE", "K", "100");
  await sell("de 136 695 976", "DE", "AE", "20");
  await sell("FI20774740", "FI", "AE", "3");
  expect((await linesOf(context, vat)).filter(([first]) => /^(DE|FI)\d/.test(first))).toEqual([
    ["DE136695976", "Firma", "100.00", "20.00", "120.00"],
  ]);
});

it("sales to two country codes of one name are both in its row", async () => {
  const context = await organization();
  for (const country of ["AN", "CW"])
    await issue(context, { buyer: { ...buyer, address: { ...buyer.address, country } } });
  const rows = (await linesOf(context, vat)).filter(([first]) => first === "Curaçao");
  expect(rows.map((row) => row.slice(-3))).toEqual([["200.00", "51.00", "251.00"]]);
});

it("receivables age by whole days after the due date", async () => {
  const context = await organization();
  for (const [dueDate, unitPrice] of Object.entries({
    "2026-06-30": "1",
    "2026-06-29": "2",
    "2026-05-31": "4",
    "2026-05-30": "8",
    "2026-04-01": "16",
    "2026-03-31": "32",
  }))
    await issue(context, { dueDate, lines: [line({ unitPrice, vat: { category: "Z" } })] });
  expect(await linesOf(context, { kind: "receivables", to: "2026-06-30" })).toContainEqual([
    "Total in EUR",
    "1.00",
    "6.00",
    "8.00",
    "16.00",
    "32.00",
    "63.00",
  ]);
});

it("a statement is written and sent in its customer's language", async () => {
  const context = await organization();
  const { id: customerId } = await createCustomer(context, {
    ...buyer,
    locale: "de",
    email: "konto@example.com",
  });
  await issue(context, { customerId, lines: [line({ unitPrice: "1000" })] });
  const { report, bytes } = await makeReport(services, context, {
    kind: "statement",
    customerId,
    ...march,
    notify: false,
  });
  expect((await readReport(bytes)).text).toMatch(/Kontoauszug[^]*Rechnung 2026-0001[^]*1\.255,00/);
  await sendStatement(context, report.id, {});
  await attemptJobs(services);
  expect(await emailsOf(context)).toMatchObject([
    { kind: "statement", status: "sent", locale: "de", to: ["konto@example.com"] },
  ]);
});

it("a schedule runs when the period has ended in the organization's zone, once, and catches up", async () => {
  const context = await organization({ timeZone: "Pacific/Auckland" });
  const schedule = (kind, frequency) =>
    createSchedule(
      context,
      validate(newScheduleSchema, { kind, frequency, recipients: "books@example.com" }),
    );
  const schedules = [await schedule("vat", "quarterly"), await schedule("receivables", "monthly")];
  const made = async () =>
    (await listReports(context, { limit: 50 })).data
      .map(({ from, to, status }) => `${from} ${to} ${status}`)
      .sort();

  await tendAt("2026-03-31T10:59:00Z");
  expect(await made()).toEqual([]);
  await tendAt("2026-03-31T11:01:00Z");
  await tendAt("2026-03-31T11:16:00Z");
  expect(await made()).toEqual(["2026-01-01 2026-03-31 ready", "null 2026-03-31 ready"]);
  await tendAt("2026-06-10T00:00:00Z");
  expect((await made()).slice(2)).toEqual(["null 2026-04-30 ready", "null 2026-05-31 ready"]);
  expect((await emailsOf(context)).map(({ to }) => to)).toEqual(Array(4).fill(["books@example.com"]));

  for (const { id } of schedules) await deleteSchedule(context, id);
  await tendAt("2026-07-02T00:00:00Z");
  expect(await made()).toHaveLength(4);
});

it("an old file is cleaned up and can be made again, and the archive is untouched", async () => {
  const context = await organization();
  const invoice = await issue(context);
  const { report } = await makeReport(services, context, { kind: "bundle", ...march });
  const stored = () => readdirSync(join(services.settings.dataDir, "files/reports", context.organizationId));
  await tendAt("2026-06-02T10:00:00Z");
  expect(stored()).toHaveLength(1);
  await tendAt("2026-06-04T10:00:00Z");
  expect(stored()).toEqual([]);
  expect(await getReport(context, report.id)).toMatchObject({ status: "expired", file: null });
  expect((await getInvoicePdf(context, invoice.id)).bytes.length).toBeGreaterThan(0);

  await retryReport(context, report.id);
  await attemptJobs(services);
  expect((await getReport(context, report.id)).status).toBe("ready");
});

it("the VAT report gives each rate in the tax currency, over documents in several", async () => {
  const context = await organization();
  const lines = [line(), line({ vat: { rate: "10" } })];
  await issue(context, { lines });
  await issue(context, { lines, currency: "USD", taxCurrency: { code: "EUR", rate: "0.9" } });
  expect(await linesOf(context, vat)).toEqual(
    expect.arrayContaining([
      ["VAT 25.5% (S)", "190.00", "48.45"],
      ["VAT 10% (S)", "190.00", "19.00"],
    ]),
  );
});
