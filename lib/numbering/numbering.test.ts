import { describe, expect, it } from "vitest";
import { within } from "@/lib/context";
import { deleteDraft } from "@/lib/invoices/drafts/delete-draft";
import { finalizeInvoice } from "@/lib/invoices/finalize-invoice";
import { getInvoice } from "@/lib/invoices/get-invoice";
import { refusalOf } from "@/test/refusal";
import { line } from "@/test/sample-invoice";
import { configure, draft, issue, newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();
const numberOf = async (context, fields) => (await issue(context, fields)).number;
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
    expect((await refusalOf(issue(context, { issueDate: "2126-01-01" }))).code).toBe("number_taken");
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
