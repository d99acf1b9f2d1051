import { afterEach, expect, it, vi } from "vitest";
import * as arithmetic from "@/lib/core/document/calculate";
import { createCustomer } from "@/lib/directory/customers/customers";
import { attemptJobs } from "@/test/run-jobs";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { archiveInvoice, getArchiveRecord } from "./archive-invoice";
import { finalizeInvoice } from "./finalize-invoice";
import { getInvoicePdf } from "./invoice-files";

const services = await openTestServices();
const sql = services.db.$client;
const context = await newOrganization(services);
const jobStatesOf = async (id) =>
  (await sql`select state from jobs where subject_id = ${id}`).map(({ state }) => state);

afterEach(async () => {
  vi.restoreAllMocks();
  await attemptJobs(services);
});

/** What some work causes. The statements include each BEGIN, COMMIT and ROLLBACK. */
async function costOf(work) {
  const statements = [];
  const calculate = vi.spyOn(arithmetic, "calculate");
  const layouts = ["checkPrintable", "renderIssued", "renderInvoice"].map((method) =>
    vi.spyOn(services.renderer, method),
  );
  sql.options.debug = (_connection, text) => statements.push(text);
  await work().finally(() => (sql.options.debug = false));
  const cost = {
    statements: statements.length,
    transactions: statements.filter((text) => text.startsWith("begin")).length,
    calculations: calculate.mock.calls.length,
    layouts: layouts.flatMap((spy) => spy.mock.calls).length,
  };
  vi.restoreAllMocks();
  return cost;
}

it.each([
  ["a buyer", async () => ({}), 0],
  ["a customer", async () => ({ customerId: (await createCustomer(context, buyer)).id }), 1],
])("an invoice to %s costs no more than this, from draft to download", async (_, fieldsOf, customerReads) => {
  const fields = await fieldsOf();
  let id;
  expect(await costOf(async () => ({ id } = await draft(context, fields)))).toEqual({
    statements: 7 + customerReads,
    transactions: 1,
    calculations: 1,
    layouts: 0,
  });
  // The draft is read before the worker checks it and again after, since no lock is held in between.
  expect(await costOf(() => finalizeInvoice(context, id))).toEqual({
    statements: 18 + 2 * customerReads,
    transactions: 2,
    calculations: 2,
    layouts: 1,
  });
  const download = () => getInvoicePdf(context, id);
  expect(await costOf(download)).toEqual({ statements: 11, transactions: 2, calculations: 0, layouts: 1 });
  expect(await jobStatesOf(id)).toEqual(["done"]);
  expect(await costOf(download)).toEqual({ statements: 5, transactions: 1, calculations: 0, layouts: 0 });
});

it("the job archives an invoice that nobody downloads, after a short wait", async () => {
  const { id } = await issue(context);
  const waits = await sql`select (due_at - created_at)::text as wait from jobs where subject_id = ${id}`;
  expect(waits).toEqual([{ wait: "00:00:01" }]);
  expect((await costOf(() => attemptJobs(services))).layouts).toBe(1);
  expect(await getArchiveRecord(context, id)).not.toBeNull();
});

it("the job and downloads that meet share one layout", async () => {
  const { id } = await issue(context);
  const render = services.renderer.renderIssued.bind(services.renderer);
  const arrivals = vi.spyOn(services.filesBeingArchived, "get");
  const renders = vi.spyOn(services.renderer, "renderIssued").mockImplementation(async (...args) => {
    await vi.waitUntil(() => arrivals.mock.calls.length === 3, { timeout: 60_000 });
    return render(...args);
  });
  await Promise.all([archiveInvoice(context, id), getInvoicePdf(context, id), getInvoicePdf(context, id)]);
  expect(renders).toHaveBeenCalledOnce();
  expect(services.filesBeingArchived.size).toBe(0);
});

it("a download that fails leaves the job to archive the invoice", async () => {
  const { id } = await issue(context);
  vi.spyOn(services.storage, "putOnce").mockRejectedValueOnce(new Error("down"));
  await expect(getInvoicePdf(context, id)).rejects.toThrow("down");
  expect(await jobStatesOf(id)).toEqual(["queued"]);
  await attemptJobs(services);
  expect(await getArchiveRecord(context, id)).not.toBeNull();
});
