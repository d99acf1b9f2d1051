import { describe, expect, it } from "vitest";
import { readInvoice } from "@/lib/core/document/snapshot";
import { business } from "@/test/random/arbitrary-e-invoice";
import { readXml } from "@/test/read-xml";
import { refusalOf } from "@/test/refusal";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { deriveAddress } from "./identifiers";
import { eInvoiceStatusOf } from "./faults";
import { writeXml } from "./write-xml";

const snapshotOf = (overrides) =>
  readInvoice(
    sampleInvoice({ seller: business("FI"), buyer: business("DE"), buyerReference: "PO-7", ...overrides }),
  );
const written = (format, overrides) => readXml(writeXml(snapshotOf(overrides), format));
const taxed = (vat) => ({ lines: [line({ vat })] });
const within = (country, seller = {}, buyer = {}) => ({
  seller: business(country, seller),
  buyer: business(country, buyer),
  ...taxed({ rate: "25" }),
});
const NO_IDS = { vatId: null, registrationId: null };

describe("the writers", () => {
  it("keep text as text, and drop only what XML cannot hold", () => {
    const text = `</cbc:Name><x a="1">&amp; ]]> Ї\r\n🙂`;
    const lines = [line({ description: `${text}\u0001\uffff`, detail: "\uffff" })];
    expect(written("cii", { lines }).text("SpecifiedTradeProduct/Name")).toBe(text);
    expect(written("ubl", { lines }).text("Item/Name")).toBe(text);
    expect(written("ubl", { lines }).text("Item/Description")).toBe("\ufffd");
    expect(written("ubl", { notes: "Orders #12 #13" }).text("Invoice/Note")).toBe("#AAI#Orders #12 #13");
  });

  it("give each party's region (BT-39 and BT-54)", () => {
    const inRegion = (country, region) =>
      business(country, { address: { ...business(country).address, region } });
    const parties = { seller: inRegion("FI", "Uusimaa"), buyer: inRegion("DE", "Bayern") };
    expect(written("cii", parties).texts("CountrySubDivisionName")).toEqual(["Uusimaa", "Bayern"]);
    expect(written("ubl", parties).texts("PostalAddress/CountrySubentity")).toEqual(["Uusimaa", "Bayern"]);
  });

  it.each([
    [{ category: "AE" }, "VATEX-EU-AE", "Reverse charge"],
    [{ category: "K" }, "VATEX-EU-IC", "Intra-EU supply"],
    [{ category: "G", exemptionReason: "To Oslo" }, "VATEX-EU-G", "To Oslo"],
    [{ category: "O" }, "VATEX-EU-O", "Outside scope"],
    [{ category: "E", exemptionReason: "Art. 132, 2006/112/EC" }, "VATEX-EU-132", "Art. 132, 2006/112/EC"],
    [{ category: "E", exemptionReason: "§ 19 UStG" }, undefined, "§ 19 UStG"],
    [{ category: "Z", exemptionReason: "Books" }, undefined, undefined],
  ])("state the exemption of %o", (vat, code, reason) => {
    const [cii, ubl] = [written("cii", taxed(vat)), written("ubl", taxed(vat))];
    expect([cii.text("ExemptionReasonCode"), cii.text("ExemptionReason")]).toEqual([code, reason]);
    expect([ubl.text("TaxExemptionReasonCode"), ubl.text("TaxExemptionReason")]).toEqual([code, reason]);
  });

  it("name no VAT number and no line rate outside the scope of VAT", () => {
    const snapshot = snapshotOf(taxed({ category: "O" }));
    expect(Buffer.from(writeXml(snapshot, "cii")).toString()).not.toMatch(/FI20774740|DE136695976/);
    const ubl = readXml(writeXml(snapshot, "ubl"));
    expect([ubl.all("PartyTaxScheme"), ubl.all("ClassifiedTaxCategory/Percent")]).toEqual([[], []]);
  });

  it("say when and where intra-EU goods went", () => {
    const overrides = { ...taxed({ category: "K" }), supplyDate: "2026-02-27" };
    const [cii, ubl] = [written("cii", overrides), written("ubl", overrides)];
    expect(cii.text("ShipToTradeParty/PostalTradeAddress/CountryID")).toBe("DE");
    expect(cii.text("OccurrenceDateTime/DateTimeString")).toBe("20260227");
    expect(ubl.text("DeliveryLocation/Address/Country/IdentificationCode")).toBe("DE");
    expect(written("ubl", taxed({ category: "K" })).text("ActualDeliveryDate")).toBe("2026-03-05");
  });

  it("move a price's sign to the quantity, and keep all its decimals", () => {
    const ubl = written("ubl", { lines: [line({ quantity: "2", unitPrice: "-1.23456" })] });
    expect([ubl.text("InvoicedQuantity"), ubl.text("PriceAmount")]).toEqual(["-2", "1.23456"]);
  });

  it("share out the cents when they take VAT out of prices", () => {
    const lines = Array(3).fill(line({ unitPrice: "9.99", vat: { rate: "19" } }));
    const ubl = written("ubl", { pricesIncludeVat: true, lines });
    expect(ubl.texts("InvoiceLine/LineExtensionAmount")).toEqual(["8.39", "8.40", "8.39"]);
    expect([ubl.text("TaxExclusiveAmount"), ubl.text("PayableAmount")]).toEqual(["25.18", "29.97"]);
  });

  it("write a credit note that names its invoice", () => {
    const overrides = { type: "credit_note", precedingInvoice: { number: "2026-0001" } };
    const [cii, ubl] = [written("cii", overrides), written("xrechnung", overrides)];
    expect([cii.text("ExchangedDocument/TypeCode"), cii.text("IssuerAssignedID")]).toEqual([
      "381",
      "2026-0001",
    ]);
    expect([ubl.text("CreditNoteTypeCode"), ubl.text("InvoiceDocumentReference/ID")]).toEqual([
      "381",
      "2026-0001",
    ]);
    expect(ubl.text("CustomizationID")).toMatch(/xrechnung_3\.0$/);
  });

  it("take an authority's Leitweg-ID as its reference", () => {
    const buyer = business("DE", { ...NO_IDS, electronicAddress: "0204:991-33333TEST-33" });
    const xml = written("xrechnung", { buyer, buyerReference: null });
    expect(xml.text("BuyerReference")).toBe("991-33333TEST-33");
    expect(xml.texts("EndpointID", "schemeID")).toEqual(["0216", "0204"]);
  });
});

it.each([
  ["BE", {}, "0208:0403019261"],
  ["BE", { vatId: "BE0403019262" }, "9925:BE0403019262"],
  ["DE", {}, "9930:DE136695976"],
  ["DK", {}, "0184:13585628"],
  ["FI", { vatId: undefined }, "0216:003720774740"],
  ["FR", { registrationId: undefined }, "0225:303265045"],
  ["GR", { vatId: "094259216" }, "9933:EL094259216"],
  ["NL", {}, "0106:12345678"],
  ["NO", {}, "0192:995525828"],
  ["SE", { registrationId: undefined }, "0007:5560360793"],
  ["UA", { vatId: "123456789012" }, undefined],
])("the electronic address of a business in %s with %o is %s", (country, ids, expected) => {
  const address = deriveAddress(business(country, ids));
  expect(address && `${address.scheme}:${address.id}`).toBe(expected);
});

describe("a document that the official rules would reject", () => {
  const ALL = "cii ubl xrechnung";

  it.each([
    ["currency", ALL, { currency: "KWD" }],
    ["currency", ALL, { currency: "BGN" }],
    ["taxCurrency.code", ALL, { taxCurrency: { code: "KWD", rate: "0.33" } }],
    ["lines.0.unit", ALL, { lines: [line({ unit: "PCS" })] }],
    ["lines.1.vat.category", ALL, { lines: [line(), line({ vat: { category: "O" } })] }],
    ["lines.0.vat.rate", ALL, { lines: [line({ unitPrice: "1000", vat: { rate: "0.4" } })] }],
    ["lines.0.vat.rate", "cii", taxed({ category: "L", rate: "0" })],
    ["lines", "cii", { lines: [line({ unitPrice: "12345678901234.56" })] }],
    ["seller.vatId", ALL, { seller: business("FI", { vatId: null }), ...taxed({ category: "G" }) }],
    ["buyerReference", "ubl xrechnung", { buyerReference: null }],
    ["buyer.electronicAddress", "ubl", { buyer: business("DE", NO_IDS) }],
    ["buyer.electronicAddress", "ubl xrechnung", { buyer: business("DE", { ...NO_IDS, email: null }) }],
    [
      "buyer.electronicAddress",
      "ubl",
      { buyer: business("DE", { electronicAddress: "0088:7300010000002" }) },
    ],
    ["seller.phone", "xrechnung", { seller: business("FI", { phone: null }) }],
    ["seller.phone", "ubl xrechnung", within("DE", { phone: null })],
    ["seller.vatId", "ubl", within("NO", { vatId: "NO995525829MVA", registrationId: "995525828" })],
    ["seller.registrationId", "ubl", within("SE", { registrationId: "556036-0794" })],
    ["lines.0.vat.rate", "ubl", { seller: business("SE") }],
    ["buyer.registrationId", "ubl", within("DK", {}, { registrationId: "12" })],
    ["payment.iban", "ubl", { ...within("NL"), payment: null }],
    ["seller.address.country", "ubl", { seller: business("GR", { vatId: "EL094259216" }) }],
  ])("is refused at %s in %s, and nowhere else", (path, formats, overrides) => {
    const { faults } = eInvoiceStatusOf(snapshotOf(overrides), null);
    const found = Object.entries(faults).flatMap(([format, list]) =>
      list.map((fault) => [format, fault.path]),
    );
    expect(found).toEqual(formats.split(" ").map((format) => [format, path]));
  });

  it("is not written", async () => {
    const { fields } = await refusalOf(() => writeXml(snapshotOf({ buyerReference: null }), "xrechnung"));
    expect(fields).toEqual([{ path: "buyerReference", message: "XRechnung needs a buyer reference." }]);
  });
});
