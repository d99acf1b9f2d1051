import { describe, expect, it, onTestFinished, vi } from "vitest";
import { openTransactions } from "@/test/database";
import { refusalOf } from "@/test/refusal";
import { line } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";
import { askForReport, makeReport } from "@/test/make-report";
import { listReports } from "@/lib/books/reports/reports";
import { checkReady } from "./health";
import { runOnce } from "@/lib/server/http/idempotency";
import { updateDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";

const services = await openTestServices();

/** Holds each call of a method back until the function that this returns is called. */
function holdBack(object, method) {
  const original = object[method].bind(object);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const spy = vi
    .spyOn(object, method)
    .mockImplementation((...args) => released.then(() => original(...args)));
  onTestFinished(() => spy.mockRestore());
  const untilCalled = (times) => vi.waitUntil(() => spy.mock.calls.length >= times, { timeout: 60_000 });
  return { release, untilCalled, spy };
}

describe("while finalizing waits for a worker", () => {
  it("it holds no connection and no lock, with an idempotency key or without", async () => {
    const context = await newOrganization(services);
    const drafts = await Promise.all(Array.from({ length: 12 }, () => draft(context)));
    const worker = holdBack(services.renderer, "checkPrintable");
    const finalizing = drafts.map(({ id }, index) =>
      index % 2
        ? finalizeInvoice(context, id)
        : runOnce(context, { key: id, requestHash: id, forReplay: () => ({}) }, (joined) =>
            finalizeInvoice(joined, id),
          ).then(({ result }) => result),
    );
    await worker.untilCalled(12);
    expect(await openTransactions(services)).toBe(0);
    await checkReady(services);

    worker.release();
    const numbers = (await Promise.all(finalizing)).map(({ number }) => number);
    expect(numbers.sort()).toEqual(drafts.map((_, index) => `2026-${String(index + 1).padStart(4, "0")}`));
    expect(worker.spy).toHaveBeenCalledTimes(12);
  });

  it.each([
    [
      "lines.0.description",
      (context, id) => updateDraft(context, id, { lines: [line({ description: "\u{13000}" })] }),
    ],
    ["branding.footer", (context) => configure(context, { branding: { footer: "\u{13000}" } })],
  ])("a change to %s is checked too", async (path, change) => {
    const context = await newOrganization(services);
    const { id } = await draft(context);
    const worker = holdBack(services.renderer, "checkPrintable");
    const refusal = refusalOf(finalizeInvoice(context, id));
    await worker.untilCalled(1);
    await change(context, id);
    worker.release();
    expect((await refusal).paths).toEqual([path]);
  });
});

it("a long invoice waits for the pacer without a connection, and a short one does not wait", async () => {
  const context = await newOrganization(services);
  const long = await issue(context, { lines: Array(600).fill(line()) });
  const pacer = holdBack(services.pacer, "run");
  const reading = getInvoice(context, long.id);
  const exporting = (await openIssuedView(context))({}).next();
  await pacer.untilCalled(2);
  expect(await openTransactions(services)).toBe(0);
  expect((await issue(context)).number).toBe("2026-0002");

  pacer.release();
  expect(await reading).toEqual(long);
  expect((await exporting).value.snapshot.invoice.lines).toHaveLength(600);
});

it("a report that is ready at once holds no connection while its link is signed", async () => {
  const context = await newOrganization(services);
  const request = { kind: "vat", from: "2026-03-01", to: "2026-03-31" };
  await makeReport(services, context, request);
  const store = holdBack(services.storage, "signedLink");
  const asking = askForReport(context, request);
  await store.untilCalled(1);
  expect(await openTransactions(services)).toBe(0);

  store.release();
  expect(await asking).toMatchObject({ reused: true, downloadUrl: expect.any(String) });
  expect((await listReports(context, { limit: 50 })).data).toHaveLength(2);
});
