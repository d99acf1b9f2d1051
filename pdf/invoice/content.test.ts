import { describe, expect, test } from "vitest";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { labelsFor } from "@/lib/core/i18n/labels";
import { layoutFaults, printInvoice, snapshotOf, squash } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { buyer, line, payment, seller } from "@/test/sample-invoice";
import { renderInvoice } from "./render";

const euBuyer = { ...buyer, vatId: "DE123456788", address: { ...buyer.address, country: "DE" } };

const everything = {
  supplyDate: "2026-02-28",
  buyerReference: "PO-77",
  buyer: { ...euBuyer, contactName: "Оксана", phone: "+380 32 000 0000", registrationId: "HRB 1234" },
  payment: { ...payment, reference: "RF18539007547034" },
  taxCurrency: { code: "SEK", rate: "11.0525" },
  lines: [
    line({
      detail: "Second draft",
      quantity: "2.5",
      unit: "HUR",
      unitPrice: "80",
      allowances: [{ percent: "10" }],
      charges: [{ amount: "5", reason: "Rush" }],
    }),
    line({
      description: "Screws",
      quantity: "500",
      unit: "XBX",
      unitPrice: "1.2345",
      baseQuantity: "100",
      vat: { rate: "13.5" },
    }),
  ],
  allowances: [{ amount: "20", reason: "Loyalty", vat: { rate: "25.5" } }],
  charges: [{ percent: "10", reason: "Freight" }],
  prepaidAmount: "50",
  roundTo: "0.05",
};

test("prints every field and figure", async () => {
  const { text } = await printInvoice(everything);
  for (const expected of [
    "Koivu & Kivi Oy\nSatamakatu 12 B, 00160 Helsinki, Finland\nVAT number FI20774740\nRegistration number 2077474-0",
    "ТОВ «Світанок»\nвул. Садова, 7\n79000 Львів\nGermany\nVAT number DE123456788\nRegistration number HRB 1234",
    "Оксана · oblik@svitanok.example · +380 32 000 0000",
    "Issue date Mar 5, 2026\nSupply date Feb 28, 2026\nDue date Mar 19, 2026\nYour reference PO-77",
    "IBAN\nFI21 1234 5600 0007 85\nBIC\nNDEAFIHH\nPayment reference\nRF18 5390 0754 7034",
    "Design work\nSecond draft\nDiscount (10%): -20.00\nRush: +5.00\n2.5 h 80.00 25.5% 185.00",
    "Screws 500 XBX 1.2345 / 100 13.5% 6.17",
    "25.5% 183.50 46.79\n13.5% 6.79 0.92",
    "VAT in SEK SEK 527.31\nExchange rate 1 EUR = 11.0525 SEK",
    "Subtotal €191.17\nLoyalty · VAT 25.5% -€20.00\nFreight (10%) €19.12\nTotal excluding VAT €190.29\nVAT €47.71",
    "Total €238.00\nAlready paid -€50.00\nAmount due €188.00",
    "Invoice 2026-0007 Page 1 of 1",
  ]) {
    expect(text).toContain(expected);
  }
});

test("shows cash rounding, and prices that include VAT", async () => {
  const { text } = await printInvoice({
    pricesIncludeVat: true,
    roundTo: "0.05",
    lines: [line({ unitPrice: "9.99" })],
  });
  expect(text).toContain(
    "Total €9.99\nOf which VAT €2.03\nTotal excluding VAT €7.96\nRounding €0.01\nAmount due €10.00",
  );
  expect(text).toContain("Prices include VAT.");
});

test("prints the snapshot's figures and adds up nothing", async () => {
  const snapshot = snapshotOf();
  snapshot.calculation.totals.amountDue = "777.77";
  expect((await readPdf(renderInvoice(snapshot))).text).toContain("Amount due €777.77");
});

test("a credit note names the invoice that it corrects", async () => {
  const precedingInvoice = { number: "2026-0001", issueDate: "2026-01-02" };
  const { text } = await printInvoice({ type: "credit_note", precedingInvoice });
  expect(text).toContain("Credit note 2026-0007");
  expect(text).toContain("Original invoice 2026-0001\nJan 2, 2026");
  expect(text).toContain("Amount credited €125.50");
});

test("a draft is watermarked, and says so on every page", async () => {
  const snapshot = snapshotOf({ lines: Array(40).fill(line()) });
  const draft = renderInvoice({ ...snapshot, invoice: { ...snapshot.invoice, number: null } });
  const { pages } = await readPdf(draft);
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page.text).toContain("Invoice · Draft");
  const translucent = "/ca 0.07";
  expect(draft.includes(translucent)).toBe(true);
  expect(renderInvoice(snapshot).includes(translucent)).toBe(false);
});

describe("legal notes", () => {
  test.each([
    [{ category: "AE" }, "Reverse charge: the customer accounts for the VAT (Article 196"],
    [{ category: "K" }, "Article 138"],
    [{ category: "G" }, "Article 146"],
    [{ category: "O" }, "Outside the scope of VAT."],
    [{ category: "E", exemptionReason: "Medical care" }, "Exempt from VAT.\nMedical care"],
    [{ category: "L", rate: "7" }, "IGIC 7% 100.00 7.00"],
  ])("%o", async (vat, note) => {
    expect((await printInvoice({ buyer: euBuyer, lines: [line({ vat })] })).text).toContain(note);
  });

  const british = { ...euBuyer, vatId: "GB980780684", address: { ...euBuyer.address, country: "GB" } };
  test.each([
    ["at home", { buyer: { ...euBuyer, address: seller.address } }],
    ["outside the EU", { buyer: british }],
    ["under another article", { buyer: euBuyer }, "Triangulation, Article 197"],
  ])("reverse charge %s does not cite Article 196", async (_, parties, exemptionReason) => {
    const { text } = await printInvoice({
      ...parties,
      lines: [line({ vat: { category: "AE", exemptionReason } })],
    });
    expect(text).toContain("Reverse charge: the customer accounts for the VAT.");
    expect(text).not.toContain("196");
  });

  test("an export from outside the EU cites no directive, in any language", async () => {
    for (const locale of LANGUAGES) {
      const { text } = await printInvoice({
        locale,
        seller: british,
        lines: [line({ vat: { category: "G" } })],
      });
      expect(text).not.toMatch(/146|2006/);
    }
  });

  test("IGIC is not called VAT", async () => {
    const { text } = await printInvoice({
      locale: "es",
      lines: [line({ vat: { category: "L", rate: "7" } })],
    });
    expect(text).toContain("Total sin IGIC");
    expect(text).not.toMatch(/(?<!-)IVA/);
  });
});

describe("languages", () => {
  test.each(LANGUAGES)("%s fits, alone and beside another", async (locale) => {
    for (const secondLocale of [undefined, locale === "de" ? "uk" : "de"]) {
      const lines = [...everything.lines, line({ vat: { category: "AE" } })];
      const { text, pages } = await printInvoice({ ...everything, lines, locale, secondLocale });
      for (const { terms, vatNotes } of [locale, secondLocale ?? locale].map(labelsFor)) {
        for (const label of [terms.invoice, terms.amountDue, terms.taxableAmount, vatNotes.AE]) {
          expect(squash(text)).toContain(squash(label));
        }
      }
      expect(layoutFaults(pages)).toEqual([]);
    }
  });

  test("Ukrainian has its own numbers, dates and country names", async () => {
    const { text, info } = await printInvoice({ locale: "uk", lines: [line({ unitPrice: "1000" })] });
    for (const expected of ["Рахунок", "25,5%", "1 255,00", "05.03.2026", "Фінляндія", "Сторінка 1 з 1"]) {
      expect(text).toContain(expected);
    }
    expect(info.Language).toBe("uk");
  });

  test("a language that we lack has English labels and its own formats", async () => {
    const { text } = await printInvoice({ locale: "id", lines: [line({ unitPrice: "1000" })] });
    expect(text).toContain("Amount due €1.255,00");
  });

  test("an Arabic date stays in one piece beside its label", async () => {
    expect(
      (await printInvoice({ locale: "ar", secondLocale: "en" })).text.match(/2026\/03\/19/g),
    ).toHaveLength(2);
  });

  test("a currency sign in a script that we lack gives way to the code", async () => {
    expect((await printInvoice({ locale: "ff-Adlm", currency: "XOF" })).text).toContain("Amount due 126 XOF");
  });
});

describe("what national law and the directive ask for", () => {
  const german = { ...seller, vatId: undefined, registrationId: "21/815/08150", address: euBuyer.address };
  const reverseCharged = { buyer: euBuyer, lines: [line({ vat: { category: "AE" } })] };
  const textOf = async (fields) => squash((await printInvoice({ locale: "en", ...fields })).text);

  test("a German invoice names a Steuernummer as such, and always states the date of supply", async () => {
    const text = await textOf({ seller: german });
    expect(text).toContain("Steuernummer21/815/08150");
    const supplyDate = squash(labelsFor("en").terms.supplyDate);
    expect(text).toContain(`${supplyDate}Mar5,2026`);
    expect(await textOf({})).not.toContain(supplyDate);
  });

  test("a VAT number gains its prefix across a border, and not at home", async () => {
    const bare = { seller: { ...seller, vatId: "20774740" } };
    expect(await textOf({ ...bare, ...reverseCharged })).toContain("FI20774740");
    const austrian = { ...euBuyer, vatId: "U13585627", address: { country: "AT" } };
    expect(await textOf({ ...reverseCharged, buyer: austrian })).toContain("ATU13585627");
    expect(await textOf(bare)).not.toContain("FI20774740");
  });

  test("prices are not said to include VAT where none is charged", async () => {
    const statement = squash(labelsFor("en").terms.pricesIncludeVat);
    expect(await textOf({ pricesIncludeVat: true })).toContain(statement);
    expect(await textOf({ pricesIncludeVat: true, ...reverseCharged })).not.toContain(statement);
  });
});
