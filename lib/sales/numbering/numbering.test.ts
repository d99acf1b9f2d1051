import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { within } from "@/lib/platform/context";
import { deleteDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { getOrganization } from "@/lib/sales/organization-settings";
import { verifySeries } from "@/lib/books/verify/verify-all";
import { refusalOf } from "@/test/refusal";
import { line } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();
const numberOf = async (context, fields) => (await issue(context, fields)).number;
const TODAY = "2026-03-05";
const YEARLESS = { pattern: "A{N}", resetYearly: false };

async function numbersOf(context, dates) {
  const numbers = [];
  for (const issueDate of dates) numbers.push(await numberOf(context, { issueDate }));
  return numbers.join(" ");
}

async function seriesFaults() {
  const faults = [];
  for await (const fault of verifySeries(services.db)) faults.push(fault);
  return faults;
}

const series = (count) =>
  Array.from({ length: count }, (_, index) => `2026-${String(index + 1).padStart(4, "0")}`);

describe("numbers have no gaps and no repeats", () => {
  it("when 50 finalizations race with each other, with refusals and with rollbacks", async () => {
    const context = await newOrganization(services);
    const drafts = await Promise.all(series(50).map(() => draft(context)));
    const doomed = await Promise.all(series(10).map(() => draft(context)));
    const unprintable = await Promise.all(
      series(10).map(() => draft(context, { lines: [line({ description: "\u{10fffd}" })] })),
    );
    const rollBack = ({ id }) =>
      context.transaction(async (tx) => {
        await finalizeInvoice(within(context, tx), id);
        throw new Error("The process died here");
      });

    const attempts = drafts.flatMap(({ id }, index) => [
      finalizeInvoice(context, id),
      ...(index % 5 === 0
        ? [rollBack(doomed[index / 5]), finalizeInvoice(context, unprintable[index / 5].id)]
        : []),
    ]);
    const issued = (await Promise.allSettled(attempts)).flatMap(({ value }) => value?.number ?? []);

    expect(issued.sort()).toEqual(series(50));
    expect(await getInvoice(context, doomed[0].id)).toMatchObject({ status: "draft", number: null });
    expect(await numberOf(context)).toBe("2026-0051");
  });

  it("when one draft is finalized many times at once", async () => {
    const context = await newOrganization(services);
    const { id } = await draft(context);
    const results = await Promise.all(series(12).map(() => finalizeInvoice(context, id)));
    expect(new Set(results.map((invoice) => JSON.stringify(invoice))).size).toBe(1);
    expect(await numberOf(context)).toBe("2026-0002");
  });

  it("when drafts are deleted", async () => {
    const context = await newOrganization(services);
    await deleteDraft(context, (await draft(context)).id);
    expect(await numberOf(context)).toBe("2026-0001");
  });

  it("when the yearly reset is turned off and on", async () => {
    const context = await newOrganization(services);
    await issue(context);
    await configure(context, { numbering: { resetYearly: false } });
    expect(await numberOf(context, { issueDate: "2027-01-02" })).toBe("2027-0002");
    await configure(context, { numbering: { resetYearly: true } });
    expect(await numberOf(context, { issueDate: "2027-06-01" })).toBe("2027-0003");
    expect(await numberOf(context, { issueDate: "2028-01-01" })).toBe("2028-0001");
  });

  it("when a new pattern would spell an old number", async () => {
    const context = await newOrganization(services);
    await configure(context, { numbering: { pattern: "{YY}{N}", startingNumber: 11 } });
    expect(await numberOf(context)).toBe("2611");
    await configure(context, { numbering: { pattern: "{YY}1{N}" } });
    expect(await numberOf(context, { issueDate: "2126-01-01" })).toBe("2612");
  });

  it("when the year is dropped from the pattern, and invoices are backdated", async () => {
    const context = await newOrganization(services);
    await numbersOf(context, ["2025-12-20", TODAY, TODAY]);
    await configure(context, { numbering: YEARLESS });
    expect(await numbersOf(context, [TODAY, "2025-12-21", "2025-12-22", TODAY])).toBe("A3 A4 A5 A6");
  });

  it("when the year is dropped after a later year has begun, and that year comes", async () => {
    const context = await newOrganization(services);
    await numbersOf(context, [TODAY, TODAY, TODAY, "2027-01-04"]);
    await configure(context, { numbering: YEARLESS });
    expect(await numberOf(context)).toBe("A4");
    services.setClock("2027-02-01T10:00:00Z");
    expect(await numberOf(context)).toBe("A5");
  });

  it("when a pattern with no year is taken up again", async () => {
    const context = await newOrganization(services, { numbering: YEARLESS });
    await numbersOf(context, [TODAY, TODAY]);
    services.setClock("2027-02-01T10:00:00Z");
    await configure(context, { numbering: { pattern: "{YYYY}-{N}", resetYearly: true } });
    expect(await numberOf(context)).toBe("2027-1");
    expect((await configure(context, { numbering: YEARLESS })).nextInvoiceNumber).toBe("A3");
  });

  it("when two years' counters have both given out numbers with no year, as release 0.1 let them", async () => {
    const context = await newOrganization(services);
    const { organizationId } = context;
    const sql = services.db.$client;
    await numbersOf(context, [TODAY, "2025-12-01", "2025-12-02"]);
    await configure(context, { numbering: YEARLESS });
    await sql`update number_series set yearless = (last_year = 2025) where organization_id = ${organizationId}`;
    expect(await numbersOf(context, Array(12).fill("2025-12-03"))).toMatch(/^A3 .* A14$/);
    await sql`update number_series set yearless = false where organization_id = ${organizationId}`;

    expect(await numberOf(context)).toBe("A2");
    expect((await getOrganization(context)).nextInvoiceNumber).toBe("A15");
    expect(await numbersOf(context, [TODAY, "2025-12-04"])).toBe("A15 A16");
    expect(await seriesFaults()).toEqual([]);
  });
});

describe("the series", () => {
  it("turns over at the organization's midnight, and not at UTC's", async () => {
    const [helsinki, lisbon] = [
      await newOrganization(services),
      await newOrganization(services, { timeZone: "Europe/Lisbon" }),
    ];
    await Promise.all([issue(helsinki), issue(lisbon)]);
    services.setClock("2026-12-31T22:30:00Z");
    expect(await issue(helsinki)).toMatchObject({ number: "2027-0001", issueDate: "2027-01-01" });
    expect(await issue(lisbon)).toMatchObject({ number: "2026-0002", issueDate: "2026-12-31" });
    expect(await numberOf(helsinki, { issueDate: "2026-12-31" })).toBe("2026-0002");
  });

  it("follows the pattern from the starting number, and starts the next year at one", async () => {
    const context = await newOrganization(services, {
      numbering: { pattern: "РФ/{YY}/{MM}/{NN}", startingNumber: 99 },
    });
    expect([await numberOf(context), await numberOf(context)]).toEqual(["РФ/26/03/99", "РФ/26/03/100"]);
    expect(await numberOf(context, { issueDate: "2027-01-10" })).toBe("РФ/27/01/01");
  });

  it("cannot be moved once it has begun", async () => {
    const context = await newOrganization(services);
    await issue(context);
    expect((await refusalOf(configure(context, { numbering: { startingNumber: 9 } }))).paths).toEqual([
      "numbering.startingNumber",
    ]);
    expect((await configure(context, { numbering: { startingNumber: 1 } })).nextInvoiceNumber).toBe(
      "2026-0002",
    );
  });

  it("of credit notes is their own", async () => {
    const context = await newOrganization(services);
    const precedingInvoice = { number: await numberOf(context) };
    expect(await numberOf(context, { type: "credit_note", precedingInvoice })).toBe("CN-2026-0001");
    expect(await numberOf(context)).toBe("2026-0002");
  });

  it.each(["{YYYY}", "{NNNN}-{YYYY}", "{YYYY}-{DD}-{N}", "INV-{NNNN}", "{YYYY}\n{N}"])(
    "refuses the pattern %j",
    async (pattern) => {
      const context = await newOrganization(services);
      expect((await refusalOf(() => configure(context, { numbering: { pattern } }))).paths).toEqual([
        "numbering.pattern",
      ]);
    },
  );
});

describe("over random settings, dates and issues", () => {
  // Few enough to meet again, and chosen so that one can spell another's numbers.
  const pattern = fc.constantFrom("{YYYY}-{N}", "{YY}{N}", "{YY}1{N}", "A{N}", "A1{N}", "26{N}", "{MM}{N}");
  const date = fc.constantFrom("2024-03-01", "2025-12-20", TODAY, "2027-03-02", "2028-12-01", "2126-03-05");
  const numbering = fc.record(
    {
      pattern,
      creditNotePattern: pattern,
      resetYearly: fc.boolean(),
      startingNumber: fc.option(fc.constantFrom(1, 2, 11), { nil: undefined, freq: 2 }),
    },
    { requiredKeys: ["pattern", "resetYearly"] },
  );
  const type = fc.constantFrom("invoice", "invoice", "invoice", "credit_note");
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.record({ numbering }) },
    { weight: 1, arbitrary: fc.record({ today: date }) },
    { weight: 6, arbitrary: fc.record({ type, issueDate: fc.option(date, { freq: 3 }) }) },
  );

  async function run(steps) {
    services.setClock(`${TODAY}T10:00:00Z`);
    const context = await newOrganization(services);
    const issued = [];
    let lastYearlessPlace = 0;
    for (const { numbering, today, type, issueDate } of steps) {
      if (today) services.setClock(`${today}T10:00:00Z`);
      if (numbering) {
        // Settings may be refused, but only by naming the one at fault.
        await configure(context, { numbering }).catch(({ fields }) =>
          expect(fields).toMatchObject([{ path: expect.stringMatching(/^numbering\./) }]),
        );
      }
      if (!type) continue;
      const before = await getOrganization(context);
      const precedingInvoice = type === "credit_note" ? { number: "From other software" } : undefined;
      const document = await issue(context, { type, issueDate, precedingInvoice });
      issued.push(document);
      if (type === "credit_note") continue;
      if (!issueDate) expect(document.number).toBe(before.nextInvoiceNumber);
      if (before.numbering.pattern.includes("{YY")) continue;
      const [{ sequence }] = await services.db
        .$client`select sequence from invoices where id = ${document.id}`;
      expect(sequence).toBeGreaterThan(lastYearlessPlace);
      lastYearlessPlace = sequence;
    }
    const references = issued.flatMap(({ payment }) => payment?.reference ?? []);
    expect(references).toHaveLength(issued.filter(({ type }) => type === "invoice").length);
    expect(new Set(references).size).toBe(references.length);
    expect(new Set(issued.map(({ number }) => number)).size).toBe(issued.length);
    expect(await seriesFaults()).toEqual([]);
  }

  it("issuing never jams, no number or reference repeats, and every series verifies", async () => {
    const steps = fc.array(step, { minLength: 30, maxLength: 40 });
    await fc.assert(fc.asyncProperty(steps, run), { seed: 12, numRuns: 30, endOnFailure: true });
    // The runs prove little unless some of them met numbers that were taken.
    const [{ count }] = await services.db
      .$client`select count(*)::int from number_series where skipped <> '[]'`;
    expect(count).toBeGreaterThan(4);
  }, 180_000);
});
