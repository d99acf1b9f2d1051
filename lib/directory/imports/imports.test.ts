import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { createCustomer, listCustomers } from "@/lib/directory/customers/customers";
import { listProducts } from "@/lib/directory/products/products";
import { MAX_ROWS, MAX_UNPACKED_BYTES } from "@/lib/platform/files/upload/schemas";
import { importBytes as run } from "@/test/import-bytes";
import { refusalOf } from "@/test/refusal";
import { buyer } from "@/test/sample-invoice";
import { workbook } from "@/test/sample-workbook";
import { newOrganization, openTestServices } from "@/test/services";
import { CUSTOMERS } from "./kinds/customers";
import { PRODUCTS } from "./kinds/products";

const services = await openTestServices();
const reader = await newOrganization(services);
const preview = (kind, file, query) => run(reader, kind, file, { ...query, dryRun: "true" });

async function read(kind, file, query) {
  const { questions, rows } = await preview(kind, file, query);
  expect([...questions, ...rows.flatMap(({ errors }) => errors)]).toEqual([]);
  return rows.map(({ record }) => record);
}

/** Answers the first question with the option whose label matches. */
async function answer(kind, file, label) {
  const [{ parameter, options }] = (await preview(kind, file)).questions;
  expect((await refusalOf(run(reader, kind, file))).paths).toContain(parameter);
  return read(kind, file, { [parameter]: options.find((option) => label.test(option.label)).value });
}

describe("a file as people save it reads like a clean one", async () => {
  const clean =
    'Name,Postal code,City,Country\n"Öljy, Kivi & Co",00160,Jyväskylä,FI\nMüller GmbH,01067,Dresden,DE\n';
  const semicolons = clean.replace(/,(?! )/g, ";").replaceAll('"', "");
  const expected = [
    {
      name: "Öljy, Kivi & Co",
      address: { lines: [], postalCode: "00160", city: "Jyväskylä", country: "FI" },
    },
    { name: "Müller GmbH", address: { lines: [], postalCode: "01067", city: "Dresden", country: "DE" } },
  ];
  it.each(
    Object.entries({
      clean,
      "a rule and a row of totals": `${clean}-----\nTotal,1227,,`,
      "byte-order mark": `\ufeff${clean}`,
      "UTF-16": iconv.encode(clean, "utf-16"),
      "UTF-16 with no mark": iconv.encode(clean, "utf-16be"),
      "Windows-1252": iconv.encode(clean, "windows-1252"),
      "decomposed letters": clean.normalize("NFD"),
      tabs: semicolons.replaceAll(";", "\t"),
      "sep= and CRLF": `sep=;\n${semicolons}`.replaceAll("\n", "\r\n"),
      "a title and empty rows": `Customers, March\n\n${semicolons.replaceAll("\n", "\n;;;\n")}`,
      "German, in capitals": semicolons
        .replace(/.*/, "FIRMA;PLZ;ORT;LAND")
        .replace(";FI\n", ";FINNLAND\n")
        .replace(";DE", ";Deutschland"),
      "zeros lost or guarded": semicolons.replace("00160", "160").replace("01067", '="01067"'),
      XLSX: workbook({
        Notes: [["Made in March"]],
        List: [
          ["Name", "Zip", "City", "Country"],
          ["Öljy, Kivi & Co", ["160", "00000"], "Jyväskylä", "Suomi"],
          ["Müller GmbH", ["1067"], "Dresden", "DEU"],
        ],
      }),
    }),
  )("%s", async (_, file) => expect(await read(CUSTOMERS, file)).toEqual(expected));

  it.each([
    ["windows-1250", "Name", "Łódź Spółka"],
    ["windows-1250", "Name", "Dvořák a Černý"],
    ["windows-1250", "Název", "Kovář"],
    ["windows-1250", "Name;Country", "Győr Kft;HU"],
    ["windows-1251", "Name", "ТОВ «Світанок»"],
    ["windows-1252", "Name;Country", "Søren ApS;Denmark"],
    ["windows-1252", "Nom", "Crème brûlée"],
    ["windows-1253", "Name", "Παπαδόπουλος Αθήνα"],
    ["windows-1257", "Name;Country", "SIA Rīgas Ķieģeļi;LV"],
    ["windows-1257", "Pavadinimas", "UAB Ąžuolas"],
  ])("%s under %s: %s", async (encoding, header, row) => {
    expect(await read(CUSTOMERS, iconv.encode(`${header}\n${row}`, encoding))).toMatchObject([
      { name: row.split(";")[0] },
    ]);
  });

  it.each([
    [
      "*ContactName,EmailAddress,FirstName,LastName,POAddressLine1,POAddressLine2,POCity,SACity\nAcme,a@acme.example,Ann,Lee,High St 1,Floor 2,Leeds,York",
      { name: "Acme", contactName: "Ann Lee", address: { lines: ["High St 1", "Floor 2"], city: "Leeds" } },
    ],
    ["Prénom;Nom;Pays\nLéa;Roy;France", { name: "Léa Roy" }],
    [
      "Name,Company,Mobile,Phone,Terms,VAT no.\nAnn,Acme,1,2,Net 30,EL094259216",
      { name: "Acme", contactName: "Ann", phone: "2", paymentTermDays: 30, address: { country: "GR" } },
    ],
    ["Name\nAcme, Inc.", { name: "Acme, Inc." }],
  ])("columns of %j", async (file, customer) =>
    expect(await read(CUSTOMERS, file)).toMatchObject([customer]),
  );

  it("prices, units and rates", async () => {
    const file =
      "Bezeichnung;Einheit;Preis;MwSt\nA;Std.;1.234,50 €;19 %\nB;Stück;1,234;7\nC;m²;12,-;0\nD;;(5,00);Steuerfrei";
    expect(await read(PRODUCTS, file)).toMatchObject([
      { unit: "HUR", unitPrice: "1234.50", currency: "EUR", vat: { rate: "19" } },
      { unit: "H87", unitPrice: "1.234" },
      { unit: "MTK", unitPrice: "12", vat: { category: "Z" } },
      { unit: "C62", unitPrice: "-5.00", vat: { category: "E" } },
    ]);
  });

  it.each([
    ["price (usd)", { currency: "USD", priceIncludesVat: false }],
    ["Price gbp", { currency: "GBP" }],
    ["Cena (zł)", { currency: "PLN" }],
    ["Sales price (incl. VAT)", { priceIncludesVat: true }],
    ["Preis (CHF, inkl. 8,1% MwSt)", { currency: "CHF", priceIncludesVat: true }],
    ["Unit price (not including VAT)", { priceIncludesVat: false }],
    ["Price (VAT included)", { priceIncludesVat: true }],
    ["Precio (IVA incluido)", { priceIncludesVat: true }],
    ["Prezzo (IVA inclusa)", { priceIncludesVat: true }],
    ["Prezzo (IVA esclusa)", { priceIncludesVat: false }],
    ["Prix (TVA comprise)", { priceIncludesVat: true }],
    ["Prix (TVA non comprise)", { priceIncludesVat: false }],
    ["Preis (inkl. MwSt., zzgl. Versand)", { priceIncludesVat: true }],
    ["Preis (inkl. Mehrwertsteuer)", { priceIncludesVat: true }],
    ["Price (incl.)", { priceIncludesVat: true }],
    ["Preis (zzgl. MwSt)", { priceIncludesVat: false }],
    ["Price (incl. delivery)", { priceIncludesVat: false }],
  ])("what the header %j says of a price", async (header, product) =>
    expect(await read(PRODUCTS, `Name;${header}\nA;12`)).toMatchObject([{ unitPrice: "12", ...product }]),
  );

  it.each([
    ["Navn;Enhed\nA;t.", "HUR"],
    ["Name;Unit\nA;t", "TNE"],
    ["Nazwa;Jednostka\nA;kpl.", "SET"],
    ["Nimi;Yksikkö\nA;kpl", "H87"],
    ["Назва;Одиниця\nA;год", "HUR"],
    ["Name;Unit\nA;MLT", "MLT"],
  ])("the unit in %j", async (file, unit) => expect(await read(PRODUCTS, file)).toMatchObject([{ unit }]));

  it.each([
    ["SE;SE", "sv"],
    ["UK;GB", "en-GB"],
    ["UK;UA", "uk"],
    ["uk;GB", "uk"],
    ["ja;JP", "ja"],
  ])("the language and country %j", async (cells, locale) =>
    expect(await read(CUSTOMERS, `Name;Language;Country\nA;${cells}`)).toMatchObject([{ locale }]),
  );

  it.each([{ folder: "" }, { separator: "\\" }])("a workbook whose zip has %j", async (layout) => {
    const rows = [
      ["Name", "Zip"],
      ["Öljy Oy", ["160", "00000"]],
    ];
    expect(await read(CUSTOMERS, workbook({ rows }, layout))).toMatchObject([
      { name: "Öljy Oy", address: { postalCode: "00160" } },
    ]);
  });

  it("the currency that a workbook shows beside a price", async () => {
    const formats = ["[$£-809]0.00", "0.00\\ &quot;zł&quot;", "0.00\\ [$CHF]", "\\€0.00", "[$-409]0.00"];
    const rows = [["Name", "Price"], ...formats.map((format, index) => [`P${index}`, ["-1.234", format]])];
    const products = await read(PRODUCTS, workbook({ rows }));
    expect(products.map(({ currency }) => currency)).toEqual(["GBP", "PLN", "CHF", "EUR", undefined]);
    expect(products.map(({ unitPrice }) => unitPrice)).toEqual(Array(5).fill("-1.234"));
  });

  it.each([
    ["Due on receipt", 0],
    ["30 days after receipt", 30],
    ["14 pv netto", 14],
    ["21", 21],
    ["１４", 14],
  ])("the payment term %j", async (term, paymentTermDays) =>
    expect(await read(CUSTOMERS, `Name,Payment term\nA,${term}`)).toMatchObject([{ paymentTermDays }]),
  );

  it("a workbook's numbers, without the noise of floats", async () => {
    const rows = [
      ["Description", "SKU", "Price incl. VAT", "VAT"],
      ["A", ["7", "000"], ["19.899999999999999"], ["0.25500000000000001", "0.0%"]],
      ["B", "x", ["1.234"], ["14"]],
      ["C", "y", ["7.0000000000000007E-2"], ["14"]],
    ];
    expect(await read(PRODUCTS, workbook({ rows }))).toMatchObject([
      { name: "A", code: "007", unitPrice: "19.9", priceIncludesVat: true, vat: { rate: "25.5" } },
      { unitPrice: "1.234" },
      { unitPrice: "0.07" },
    ]);
  });
});

it.each([
  ["an encoding", CUSTOMERS, iconv.encode("Name\nSøren", "windows-1252"), /Søren/, { name: "Søren" }],
  [
    "a Mac's encoding",
    CUSTOMERS,
    iconv.encode("Name,Country\nMüller,DE", "macintosh"),
    /Müller/,
    { name: "Müller" },
  ],
  ["1,234", PRODUCTS, "Name;Price\nA;1,234", /^1234$/, { unitPrice: "1234" }],
  ["1.234", PRODUCTS, "Name;Price\nA;1.234", /^1\.234$/, { unitPrice: "1.234" }],
  ["kr", PRODUCTS, "Name;Price\nA;12 kr", /NOK/, { currency: "NOK" }],
  ["$ in a header", PRODUCTS, "Name;Price ($)\nA;12", /CAD/, { currency: "CAD" }],
  ["a rate of 0.24", PRODUCTS, "Name,VAT\nA,0.24", /^24%/, { vat: { rate: "24" } }],
  [
    "two columns for a field",
    CUSTOMERS,
    "Name,Email,E-mail\nA,a@a.example,b@b.example",
    /^C/,
    { email: "b@b.example" },
  ],
  ["a header with two meanings", PRODUCTS, "Name,Rate\nA,20", /Price/, { unitPrice: "20" }],
  [
    "a price that only names VAT",
    PRODUCTS,
    "Name;Hinta (ALV 24)\nA;20",
    /with VAT/,
    { priceIncludesVat: true },
  ],
  ["an unknown name column", CUSTOMERS, "Who,City\nA,Oulu", /Who/, { name: "A" }],
  [
    "a sheet",
    PRODUCTS,
    workbook({
      Old: [
        ["Name", "Price"],
        ["A", "1"],
      ],
      New: [
        ["Name", "Price"],
        ["A", "2"],
      ],
    }),
    /New/,
    { unitPrice: "2" },
  ],
])("%s is asked about", async (_, kind, file, label, record) =>
  expect(await answer(kind, file, label)).toMatchObject([record]),
);

it("a file with no header loses no row", async () => {
  expect((await preview(CUSTOMERS, "Acme,Oulu")).questions).toMatchObject([{ parameter: "headerRow" }]);
  expect(await read(CUSTOMERS, "Acme,Oulu", { headerRow: "0", columns: "name,city" })).toMatchObject([
    { name: "Acme" },
  ]);
});

it.each(["#DIV/0!", "3 months", "2 veckor", "2 týdny", "1 Jahr"])(
  "%s is not a payment term in days",
  async (term) => {
    expect((await refusalOf(run(reader, CUSTOMERS, `Name,Payment term\nA,${term}`))).paths).toEqual([
      "rows.2.paymentTermDays",
    ]);
  },
);

it.each([
  [PRODUCTS, "Name;Price;VAT\nA;20 €;4,80 €", "vatRate"],
  [PRODUCTS, "Name;Price;VAT\nA;80;20,40", "vatRate"],
  [PRODUCTS, "Name;Gross;VAT\nA;100,40;20,40", "vatRate"],
  [PRODUCTS, "Name;Unit\nA;ZQ", "unit"],
  [CUSTOMERS, "Name;Language\nA;zq", "locale"],
  [CUSTOMERS, "Name;Language\nA;UK", "locale"],
])("what would be misread is refused: case %#", async (kind, file, field) =>
  expect((await refusalOf(run(reader, kind, file))).paths).toEqual([`rows.2.${field}`]),
);

it.each(["Name;Price;VAT\nA;200;20", "Name;Price;VAT %\nA;89;8,9"])(
  "a rate is not taken for an amount in %j",
  async (file) => expect(await read(PRODUCTS, file)).toHaveLength(1),
);

it("a column of VAT in a currency is left out, and a foreign rate is noted", async () => {
  const { columns, notes, rows } = await preview(PRODUCTS, "Name;Netto;MwSt (EUR);MwSt\nA;80;15,20;19");
  expect(columns.map(({ field }) => field)).toEqual(["name", "unitPrice", null, "vatRate"]);
  expect([rows[0].record.vat.rate, notes]).toEqual(["19", ["Some VAT rates are not those of FI."]]);
});

it("a foreign customer is recognized in a file that has no countries", async () => {
  const context = await newOrganization(services);
  await run(context, CUSTOMERS, "Name;Registration number;Country\nTamm OÜ;12345678;EE");
  const file = "Name;Registration number;Email\nTamm OÜ;12345678;a@tamm.example";
  await run(context, CUSTOMERS, file, { existing: "update" });
  expect((await listCustomers(context, { limit: 9 })).data).toMatchObject([
    { email: "a@tamm.example", address: { country: "EE" } },
  ]);
});

it.each([
  ["Exempt", { category: "E", exemptionReason: "Art. 132" }],
  ["0", { category: "E", exemptionReason: "Art. 132" }],
  ["10", { category: "S", rate: "10" }],
])("updating an exempt product with the VAT %j gives %j", async (cell, vat) => {
  const context = await newOrganization(services);
  await run(context, PRODUCTS, "Name;VAT category;Exemption reason\nCourse;E;Art. 132");
  await run(context, PRODUCTS, `Name;Price;VAT\nCourse;120;${cell}`, { existing: "update" });
  expect((await listProducts(context, { limit: 9 })).data).toMatchObject([{ unitPrice: "120", vat }]);
});

it("one bad row stores nothing, and each is named", async () => {
  const context = await newOrganization(services);
  const file =
    "Name,Email,Country,Phone\nGood,,FI\n\nBad,nope,Atlantis,3.58E+11\nAcme, Inc.,,FI,1\nGood,,FI,2";
  const { paths } = await refusalOf(run(context, CUSTOMERS, file));
  expect(paths).toEqual(
    expect.arrayContaining(["rows.4.email", "rows.4.country", "rows.4.phone", "rows.5", "rows.6"]),
  );
  expect((await listCustomers(context, { limit: 9 })).data).toEqual([]);
});

it("importing twice, even at once, makes no duplicates", async () => {
  const context = await newOrganization(services);
  await createCustomer(context, buyer);
  const file = `Name,Email,City\n${buyer.name.toLowerCase()},${buyer.email},\nAnn Lee,a@a.example,Oulu\nAnn Lee,b@b.example,Turku\nAnn Lee,b@b.example,Turku`;
  const results = await Promise.all([1, 2, 3].map(() => run(context, CUSTOMERS, file)));
  expect(results.map(({ counts }) => [counts.create, counts.keep, counts.skip]).sort()).toEqual([
    [0, 3, 1],
    [0, 3, 1],
    [2, 1, 1],
  ]);
  expect((await listCustomers(context, { limit: 9 })).data).toHaveLength(3);
});

it("a saved record is changed only if that is asked for, and keeps what the file leaves out", async () => {
  const context = await newOrganization(services);
  await run(context, PRODUCTS, "Code,Name,Unit,Price,VAT\nA1,Audit,h,80,24");
  const file = "Code,Name,Price\na1,Yearly audit,90";
  expect((await run(context, PRODUCTS, file)).counts).toMatchObject({ keep: 1 });
  expect((await run(context, PRODUCTS, file, { existing: "update" })).counts).toMatchObject({ update: 1 });
  expect((await listProducts(context, { limit: 9 })).data).toMatchObject([
    { name: "Yearly audit", unit: "HUR", unitPrice: "90", vat: { rate: "24" } },
  ]);
});

it.each([
  ["nothing", "", /empty/],
  ["a header alone", "Name,City\n", /no rows/],
  ["an open quote", 'Name,City\n"Acme,Oulu\nB,Turku', /Quote Not Closed/],
  ["a PDF", "%PDF-1.7", /a PDF/],
  ["half a workbook", workbook({ A: [["Name"], ["A"]] }).subarray(0, 150), /damaged/],
  ["too many rows", `Name\n${"A\n".repeat(MAX_ROWS + 1)}`, /limit of 10000 rows/],
  [
    "too much to unpack",
    zipSync({ "xl/workbook.xml": new Uint8Array(MAX_UNPACKED_BYTES + 1) }, { level: 1 }),
    /limit of 20 MB/,
  ],
])("%s is refused with the cause", async (_, file, message) =>
  expect((await refusalOf(preview(CUSTOMERS, file))).message).toMatch(message),
);
