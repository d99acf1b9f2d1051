import { describe, expect, it, vi } from "vitest";
import { validate } from "@/lib/core/validate";
import { createCustomer } from "@/lib/directory/customers/customers";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { readCsv, readDatev, readNetvisor, runExport } from "@/test/read-export";
import { refusalOf } from "@/test/refusal";
import { buyer, line, seller } from "@/test/sample-invoice";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { getMapping, updateMapping } from "./mapping";
import { mappingChangesSchema, SMALL_BUSINESS } from "./schemas";

const services = await openTestServices();
services.setClock("2026-03-05T10:00:00Z");

const VAT_IDS = { DE: "DE136695976", FI: "FI20774740", ES: "ESA13585625", CY: "CY10259033P" };
const map = (context, changes) => updateMapping(context, validate(mappingChangesSchema, changes));
const partyIn = (country, party) => ({ ...party, address: { ...buyer.address, country } });
const sale = (country, vat, { vatId, ...fields } = {}) => ({
  buyer: partyIn(country, { name: "Buyer", vatId }),
  lines: [line({ vat: typeof vat === "string" ? { rate: vat } : vat })],
  ...fields,
});
const exempt = (exemptionReason) => ({ category: "E", exemptionReason });

async function sellerIn(country, ...sales) {
  const context = await newOrganization(services, {
    seller: partyIn(country, { ...seller, vatId: VAT_IDS[country] }),
  });
  for (const fields of sales) await issue(context, fields);
  return context;
}

const filesOf = async (context, format) => Object.values((await runExport(context, format)).files);

/** Each booking's account, tax key, country and foreign rate. */
async function booked(context) {
  const columns = [
    "Gegenkonto (ohne BU-Schlüssel)",
    "BU-Schlüssel",
    "EU-Land u. UStID (Bestimmung)",
    "EU-Steuersatz (Bestimmung)",
  ];
  return (await filesOf(context, "datev"))
    .flatMap((file) => readDatev(file).bookings)
    .map((row) =>
      columns
        .map((name) => row[name])
        .join(" ")
        .trim(),
    );
}

async function faultsIn(context, system) {
  const { treatments } = await getMapping(context);
  return treatments[system].filter(({ fault }) => fault).map(({ treatment }) => treatment);
}

describe("DATEV, for a German seller", () => {
  it.each([
    ["German VAT", sale("DE", "19"), "8400", "4400"],
    ["the reduced rate", sale("DE", "7"), "8300", "4300"],
    ["16% in late 2020", sale("DE", "16", { supplyDate: "2020-12-31" }), "8400", "4400"],
    ["5% in late 2020", sale("DE", "5", { issueDate: "2020-07-01" }), "8300", "4300"],
    ["German VAT in Austria", sale("AT", "19"), "8400", "4400"],
    ["19% in Romania, now that it has 21%", sale("RO", "19"), "8400", "4400"],
    ["19% for a Cypriot business", sale("CY", "19", { vatId: VAT_IDS.CY }), "8400", "4400"],
    ["Austrian VAT", sale("AT", "20"), "8320 10 AT 20,00", "4320 10 AT 20,00"],
    ["Polish VAT at 5%", sale("PL", "5"), "8320 10 PL 5,00", "4320 10 PL 5,00"],
    ["French VAT at 5.5%", sale("FR", "5.5"), "8320 10 FR 5,50", "4320 10 FR 5,50"],
    ["Greek VAT", sale("GR", "24"), "8320 10 EL 24,00", "4320 10 EL 24,00"],
    ["an exempt sale", sale("DE", exempt("§ 4 Nr. 19 UStG")), "8100", "4100"],
    ["a small business's sale", sale("DE", exempt("Gemäß §19 Abs. 1 UStG")), "8192", "4184"],
    ["one before 2025", sale("DE", exempt("Kleinunternehmer"), { issueDate: "2024-12-31" }), "8195", "4185"],
    ["a sale out of scope in the US", sale("US", { category: "O" }), "8338", "4338"],
    ["one in France", sale("FR", { category: "O" }), "8339", "4339"],
    ["one at home", sale("DE", { category: "O" }), "8200", "4200"],
  ])("books %s", async (_, fields, skr03, skr04) => {
    const context = await sellerIn("DE", fields);
    expect(await booked(context)).toEqual([skr03]);
    expect(await faultsIn(context, "datev")).toEqual([]);
    await map(context, { datev: { chart: "SKR04" } });
    expect(await booked(context)).toEqual([skr04]);
  });

  it("books a credit note with its invoice's foreign VAT, after the rate has changed", async () => {
    const context = await sellerIn("DE");
    const { id } = await issue(context, sale("EE", "22", { issueDate: "2025-06-30" }));
    await finalizeInvoice(context, (await draftCreditNote(context, id, {})).id);
    expect(await booked(context)).toEqual(["8320 10 EE 22,00", "8320 10 EE 22,00"]);
  });

  it("asks whose VAT a rate of both countries is, and books either answer", async () => {
    const context = await sellerIn("DE", sale("CY", "19"));
    await map(context, { datev: { codes: [{ treatment: "S 19", account: "8400" }] } });
    expect((await refusalOf(booked(context))).message).toMatch(/Both DE and CY.*"S 19 CY"/);
    await map(context, { datev: { codes: [{ treatment: "S 19 CY", account: "8400" }] } });
    expect(await booked(context)).toEqual(["8400"]);
    await map(context, { datev: { codes: [{ treatment: "S 19 CY", account: "8321" }] } });
    expect(await booked(context)).toEqual(["8321 10 CY 19,00"]);
  });

  it.each([
    [{ treatment: "S 20", account: "8050" }, "8050  AT 20,00"],
    [{ treatment: "S 20", taxCode: "240" }, "8200 240 AT 20,00"],
    [{ treatment: "S 20", account: "4320" }, "4320 10 AT 20,00"],
    [{ treatment: "S 20 AT", account: "8050" }, "8050  AT 20,00"],
    [{ treatment: "S 20 AT", account: "8331", taxCode: "44" }, "8331 44 AT 20,00"],
  ])("follows the mapping %o", async (codes, booking) => {
    const context = await sellerIn("DE", sale("AT", "20"));
    await map(context, { datev: { codes: [codes] } });
    expect(await booked(context)).toEqual([booking]);
  });

  it.each(["8200", "4200", "8100", "8400", "4300", "8320"])(
    "refuses 20% on %s with no key",
    async (account) => {
      const context = await sellerIn("DE", sale("DE", "20"));
      await map(context, { datev: { codes: [{ treatment: "S 20", account }] } });
      expect((await refusalOf(booked(context))).message).toContain(`Account ${account} books`);
    },
  );
});

it.each([
  ["datev", "DE", "S 16", sale("DE", "16")],
  ["datev", "DE", "S 5", sale("DE", "5")],
  ["datev", "DE", "S 19", sale("DE", "19", { issueDate: "2020-08-01" })],
  ["datev", "DE", "S 7.8", sale("DE", "7.8")],
  ["datev", "DE", "S 8.1 CH", sale("CH", "8.1")],
  ["datev", "DE", "S 20 GB", sale("GB", "20")],
  ["datev", "DE", "S 19 RO", sale("RO", "19", { supplyDate: "2025-07-31" })],
  ["datev", "FI", "S 25.5", sale("FI", "25.5")],
  ["datev", "FI", "S 19 DE", sale("DE", "19")],
  ["datev", "CY", "S 19", sale("CY", "19")],
  ["datev", "ES", "L 7", sale("ES", { category: "L", rate: "7" })],
  ["netvisor", "ES", "M 4", sale("ES", { category: "M", rate: "4" })],
  ["netvisor", "FI", "S 24 EE", sale("EE", "24")],
  ["netvisor", "FI", "S 10 AT", sale("AT", "10")],
])("%s refuses a seller in %s until %s is mapped", async (system, country, treatment, fields) => {
  const context = await sellerIn(country, fields);
  const { message, paths } = await refusalOf(runExport(context, system));
  expect(message).toMatch(new RegExp(`VAT of 20\\d\\d-0001 .* give "${treatment}"`));
  expect(paths).toEqual([`${system}.codes`]);
  expect(await faultsIn(context, system)).toEqual([treatment]);

  await map(context, { [system]: { codes: [{ treatment, account: "8050", taxCode: "50" }] } });
  expect(await faultsIn(context, system)).toEqual([]);
  expect((await filesOf(context, system)).join()).toMatch(/;8050;"50"|vatcode="50"/);
});

describe.each([
  ["xero", "*TaxType", "Tax Exempt"],
  ["quickbooks", "ItemTaxCode", "No VAT"],
])("%s", (system, column, noVat) => {
  const codesIn = async (context) =>
    readCsv((await runExport(context, system)).bytes).map((row) => row[column]);

  it("gets a code for each kind of sale, which the mapping shows beforehand", async () => {
    const sales = [
      ...["AE", "K"].map((category) => sale("DE", { category }, { vatId: VAT_IDS.DE })),
      sale("FI", { category: "AE" }, { vatId: VAT_IDS.FI }),
      sale("GB", { category: "AE" }, { vatId: "GB980780684" }),
      ...["O", "G", "Z"].map((category) => sale("US", { category })),
      ...["Health care", "Vähäinen toiminta"].map((reason) => sale("FI", exempt(reason))),
      ...["S", "L", "M"].map((category) => sale("FI", { category, rate: "10" })),
      ...["AT", "FR"].map((country) => sale(country, "20")),
    ];
    const context = await sellerIn("FI", ...sales);
    const codes = await codesIn(context);
    expect(new Set(codes).size).toBe(sales.length);
    const shown = (await getMapping(context)).treatments[system].slice(0, -1);
    expect(shown.map(({ taxCode }) => taxCode).sort()).toEqual(codes.sort());
  });

  it("keeps to what is mapped for a category and rate, unless that books no VAT", async () => {
    const context = await sellerIn("FI", sale("AT", "20"), sale("FI", exempt("Small business")));
    const codes = (taxCode) => [
      { treatment: "S 20", taxCode },
      { treatment: "E 0", taxCode: "Mine" },
    ];
    await map(context, { [system]: { codes: codes("OSS") } });
    expect(await codesIn(context)).toEqual(["OSS", "Mine"]);
    await map(context, { [system]: { codes: codes(noVat) } });
    expect((await refusalOf(codesIn(context))).message).toContain(`The code ${noVat} books no VAT`);
  });
});

it("the deprecated default codes are as they were released", async () => {
  const context = await sellerIn(
    "FI",
    sale("DE", { category: "AE" }, { vatId: VAT_IDS.DE }),
    sale("DE", { category: "O" }),
    sale("FI", "25.5"),
  );
  const { defaults } = await getMapping(context);
  expect(
    Object.values(defaults).map(({ codes }) => codes.map((row) => Object.values(row).join("|"))),
  ).toEqual([
    ["AE 0|8336|", "O 0|8338|", "S 25.5|8200|", "rounding|8200|"],
    ["AE 0|200|Tax Exempt", "O 0|200|Tax Exempt", "S 25.5|200|VAT 25.5%", "rounding|860|Tax Exempt"],
    ["AE 0|Sales|No VAT", "O 0|Sales|No VAT", "S 25.5|Sales|25.5% S", "rounding|Sales|No VAT"],
    ["AE 0|3000|EUPM312", "O 0|3000|NONE", "S 25.5|3000|KOMY", "rounding|3000|NONE"],
  ]);
  expect(defaults.netvisor.customerCode).toBe("ARVE");
});

it("Netvisor gets a code for each buyer with no number, unless one is set for them all", async () => {
  const named = (name) => ({ buyer: { ...buyer, name } });
  const context = await sellerIn("FI", named("Anna"), named("Bo"), named("ANNA"));
  const customer = await createCustomer(context, buyer);
  await issue(context, { customerId: customer.id });
  const codes = async () =>
    (await filesOf(context, "netvisor")).map(
      (file) => readNetvisor(file).InvoicingCustomerIdentifier["#text"],
    );
  const [anna, bo, ...others] = await codes();
  expect(anna).toMatch(/^ARVE-\w{12}$/);
  expect(bo).not.toBe(anna);
  expect(others).toEqual([anna, customer.id]);
  await map(context, { netvisor: { customerCode: "CASH" } });
  expect(new Set(await codes())).toEqual(new Set(["CASH"]));
});

it("a buyer's region is exported", async () => {
  const address = {
    lines: ["1 Example Way"],
    city: "Portland",
    region: "OR",
    postalCode: "97201",
    country: "US",
  };
  const context = await sellerIn("FI", { buyer: { ...buyer, address } });
  const [[csv], [xero], [netvisor]] = await Promise.all(
    ["csv", "xero", "netvisor"].map((format) => filesOf(context, format)),
  );
  expect(Object.entries(readCsv(csv)[0]).at(-1)).toEqual(["buyerRegion", "OR"]);
  expect(readCsv(xero)).toMatchObject([{ POCity: "Portland", PORegion: "OR" }]);
  expect(readNetvisor(netvisor).InvoicingCustomerTown).toBe("Portland, OR");
});

it("the mapping reads a repeated exemption once, and many long ones through the pacer", async () => {
  const linesFor = (reasonOf) =>
    Array.from({ length: 400 }, (_, index) => line({ vat: exempt(reasonOf(index)) }));
  const repeated = await sellerIn("DE", { lines: linesFor(() => "Kleinunternehmer") });
  const varied = await sellerIn("DE", { lines: linesFor((index) => `Kleinunternehmer ${index}`) });
  const paced = vi.spyOn(services.pacer, "run");
  for (const context of [repeated, varied]) {
    const { treatments } = await getMapping(context);
    expect(treatments.datev[0].treatment).toBe(SMALL_BUSINESS);
  }
  expect(paced.mock.calls.map(([owner]) => owner)).toEqual([varied.organizationId]);
});
