import { expect, it } from "vitest";
import { findPastedDecimalMark, pastedRowsToLines, readPasted } from "./pasted-rows";

it.each([
  ["Audit\t80", { description: "Audit", quantity: "1", unitPrice: "80" }],
  [
    "Audit\t2,5\th\t1 234,50 €\t24%\r\n",
    { quantity: "2.5", unit: "HUR", unitPrice: "1234.50", vat: { rate: "24" } },
  ],
  [
    "1\tPhase 2\t2\t10.50\t21.00",
    { description: "Phase 2", quantity: "2", unitPrice: "10.50", vat: { rate: "" } },
  ],
  ["3\tBolts\t0.20", { description: "Bolts", quantity: "3", unitPrice: "0.20" }],
  ["Item\tPrice\tQty\nAudit\t80\t3", { quantity: "3", unitPrice: "80" }],
  [
    '"A ""big""\njob"\t1,234\t9,5\t0',
    { description: 'A "big"', detail: "job", quantity: "1.234", vat: { category: "Z" } },
  ],
  ["No.\tDescription\tQty\tPrice\n7\tAudit\t2\t10", { quantity: "2", unitPrice: "10", vat: { rate: "" } }],
  ["Description\tQuantity\tUnit price\tAmount\nAudit\t2\t10\t20", { unitPrice: "10", vat: { rate: "" } }],
  ["Description\tPrice\tAmount\nAudit\t10\t10", { quantity: "1", unitPrice: "10" }],
  ["Description\tAmount\nAudit\t20", { quantity: "1", unitPrice: "20" }],
  ["Item\tQty\tPrice\tVAT\nAudit\t1\t80\t15,20", { unitPrice: "80", vat: { rate: "" } }],
  [
    "Description\tQty\tPrice\tDiscount\tVAT\nAudit\t1\t80\t10%\t19%",
    { allowances: [{ percent: "10" }], vat: { rate: "19" } },
  ],
  ["Audit\t2\t80\t160\t19", { quantity: "2", unitPrice: "80", vat: { rate: "19" } }],
  ["Description\tDays\tPrice\nAudit\t3\t800", { quantity: "3", unitPrice: "800" }],
  ["Description\tPrice\tTage\nAudit\t800\t3", { quantity: "3", unitPrice: "800" }],
  ["Item\tAmount\tPrice\tTotal\nAudit\t3\t80\t240", { quantity: "3", unitPrice: "80" }],
  ["Item\tQty\tRate\tAmount\nAudit\t3\t80\t240", { quantity: "3", unitPrice: "80" }],
  ["Item\tQty\tPrice\tSteuer\nAudit\t3\t80\t7%", { vat: { rate: "7" } }],
  ["Item\tQty\tPrice\tMargin\tVAT\nAudit\t3\t80\t10%\t7%", { vat: { rate: "7" } }],
  ["Item\tQty\tPrice\tDiscount 10%\tVAT 19%\nAudit\t1\t80\t8\t13,68", { allowances: [], vat: { rate: "" } }],
  ["Bezeichnung\tMenge\tPreis\tUmsatzsteuer\nBuch\t3\t20\t7", { vat: { rate: "7" } }],
  ["Item\tPrice\tTax rate\nBook\t20\t7.25", { quantity: "1", vat: { rate: "7.25" } }],
  ["Item\tPrice\tDisc. %\nBook\t20\t5", { allowances: [{ percent: "5" }], vat: { rate: "" } }],
  ["Leistung\tGesamtpreis\nBeratung\t240", { quantity: "1", unitPrice: "240" }],
  ['5" pipe\t7', { description: '5" pipe', unitPrice: "7" }],
])("reads %j", (text, line) => {
  const pasted = readPasted(text);
  const { mark, ambiguous } = findPastedDecimalMark(pasted);
  expect(ambiguous).toBeUndefined();
  expect(pastedRowsToLines(pasted, mark, undefined)).toMatchObject([line]);
});

it.each([
  "Leistung;Stunden;Stundensatz;Betrag\nA;3;80;240",
  "Leistung;Std.;Stundensatz;Summe\nA;3;80;240",
  "Leistung;Gesamtstunden;Satz\nA;3;80",
  "Stk;Bezeichnung;Preis\n3;A;80",
  "Artikel;Art.-Nr.;Menge;Preis;Gesamtpreis\nA;10045;3;80;240",
  "Omschrijving;Uren;Tarief excl. btw\nA;3;80",
  "Concepto;Cantidad;Precio sin IVA\nA;3;80",
  "Назва;Кількість;Ціна без ПДВ\nA;3;80",
  "Item;Qty;Discounted price\nA;3;80",
  "3;A;80;240",
  "1;A;3;80",
])("%j is three at 80", (text) =>
  expect(pastedRowsToLines(readPasted(text.replaceAll(";", "\t")), undefined, undefined)).toMatchObject([
    { description: "A", quantity: "3", unitPrice: "80", vat: { rate: "" } },
  ]),
);

it("leaves one cell to the browser, and asks about a number that nothing settles", () => {
  expect(readPasted("Just words\n")).toBeUndefined();
  expect(findPastedDecimalMark(readPasted("Audit\t2\t1.234")).ambiguous).toBe("1.234");
});

it("a rate of zero leaves a line under reverse charge", () => {
  const like = { vat: { category: "AE" } };
  expect(pastedRowsToLines(readPasted("Audit\t80\t0%"), undefined, like)).toMatchObject([like]);
});
