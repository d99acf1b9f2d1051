import { expect, it } from "vitest";
import { line } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { finalizeInvoice } from "./finalize-invoice";

const services = await openTestServices();
const context = await newOrganization(services);
await issue(context, { issueDate: "2026-03-02" });

const taxed = (vat, country = "UA", prefix = country) => ({
  buyer: { name: "A", vatId: `${prefix}123456789`, address: { country } },
  lines: [line({ vat }), line({ vat })],
});

it.each([
  [{}, []],
  [{ issueDate: "2026-03-05" }, []],
  [{ issueDate: "2026-03-02" }, []],
  [{ issueDate: "2026-03-06" }, ["Its date, 2026-03-06, is in the future."]],
  [{ issueDate: "2025-03-05" }, ["Its date, 2025-03-05, is in a past year."]],
  [{ issueDate: "2026-03-01" }, ["It will be numbered after 2026-0001, which has a later date, 2026-03-02."]],
  [{ dueDate: "2027-03-05" }, []],
  [{ dueDate: "2027-03-19" }, ["Its due date, 2027-03-19, is more than a year after its date."]],
  [{ issueDate: "2026-03-01", type: "credit_note" }, []],
  [taxed({ rate: "24" }), ["24% is not a VAT rate that Arve knows in FI on 2026-03-05."]],
  [{ ...taxed({ rate: "24" }), supplyDate: "2024-08-31" }, []],
  [taxed({ rate: "19" }, "DE"), []],
  [taxed({ category: "K" }, "DE"), []],
  [taxed({ category: "AE" }, "DE"), []],
  [
    taxed({ category: "AE" }, "FI"),
    [expect.stringContaining("reverse charge for a buyer in your own country")],
  ],
  [taxed({ category: "K" }, "GB", "XI"), []],
  [
    taxed({ category: "K" }, "FI"),
    ["It has intra-EU goods, but the buyer is not a business in another member state."],
  ],
  [taxed({ category: "G" }, "DE"), ["It has an export, but the buyer is in the EU."]],
  [
    { type: "credit_note", precedingInvoice: { number: "2026-001" } },
    [expect.stringContaining("no invoice numbered 2026-001")],
  ],
  [{ type: "credit_note", precedingInvoice: { number: "2026-0001" } }, []],
  [
    { type: "credit_note", lines: [line({ quantity: "-1" })] },
    [expect.stringContaining("charges the buyer")],
  ],
  [{ roundingAmount: "5000" }, ["It is rounded by 5000.00 EUR, on which no VAT is counted."]],
  [{ roundTo: "500" }, ["It is rounded by -125.50 EUR, on which no VAT is counted."]],
  [{ roundTo: "1" }, []],
  [{ roundTo: "5", currency: "HUF", lines: [line({ unitPrice: "101" })] }, []],
  [{ roundTo: "10", currency: "JPY" }, []],
  [{ prepaidAmount: "-40" }, ["Its advance, -40.00 EUR, is below zero and raises the amount due."]],
  [{ prepaidAmount: "125.50" }, []],
  [{ prepaidAmount: "1255" }, ["Its advance, 1255.00 EUR, is more than its total."]],
  [{ allowances: [{ percent: "150" }] }, ["It has a discount of 150%."]],
  [{ lines: [line({ allowances: [{ amount: "-5" }] })] }, [expect.stringContaining("discount below zero")]],
])("the cautions about draft %#", async (fields, messages) => {
  expect((await draft(context, fields)).cautions.map(({ message }) => message)).toEqual(messages);
});

it("a caution does not stop finalizing, and ends with it", async () => {
  const own = await newOrganization(services);
  const { id } = await draft(own, { issueDate: "2027-01-04" });
  expect(await finalizeInvoice(own, id)).toMatchObject({ number: "2027-0001", cautions: [] });
});

it("a date is compared with every earlier number, and not only the last", async () => {
  const own = await newOrganization(services);
  for (const issueDate of ["2026-02-20", "2026-02-10"]) await issue(own, { issueDate });
  const { cautions } = await draft(own, { issueDate: "2026-02-15" });
  expect(cautions).toMatchObject([{ message: expect.stringContaining("after 2026-0001") }]);
});
