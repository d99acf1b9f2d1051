import { describe, expect, it } from "vitest";
import { createCustomer, listCustomers } from "@/lib/directory/customers/customers";
import { MAX_CELL_LENGTH } from "@/lib/platform/files/upload/schemas";
import { importBytes as run } from "@/test/import-bytes";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { CUSTOMERS } from "./kinds/customers";
import { PRODUCTS } from "./kinds/products";

// The programs' headers are as their exports have them. The rows are made up, and the seller is in Finland.

const services = await openTestServices();
const reader = await newOrganization(services);
const preview = (kind, file, query) => run(reader, kind, file, { ...query, dryRun: "true" });

/** A file with these headers, whose rows give only the cells that they fill. */
function fileOf(header, ...rows) {
  const headers = header.split(/[;,] ?\n? */);
  for (const name of rows.flatMap(Object.keys)) expect(headers).toContain(name);
  return [headers, ...rows.map((row) => headers.map((name) => row[name] ?? ""))]
    .map((cells) => cells.map((cell) => `"${cell}"`).join())
    .join("\n");
}

async function read(kind, file, query) {
  const { questions, rows } = await preview(kind, file, query);
  expect([...questions, ...rows.flatMap(({ errors }) => errors)]).toEqual([]);
  return rows.map(({ record }) => record);
}

/** Answers each question in turn with the option whose label matches. */
async function answer(kind, file, ...labels) {
  const query = {};
  for (const label of labels) {
    const { ready, questions } = await preview(kind, file, query);
    expect([ready, questions.length > 0]).toEqual([false, true]);
    query[questions[0].parameter] = questions[0].options.find((option) => label.test(option.label)).value;
  }
  return read(kind, file, query);
}

const lund = { lines: ["Exempelgatan 3"], postalCode: "222 21", city: "Lund", country: "SE" };
const berlin = { lines: ["Musterweg 1"], postalCode: "10115", city: "Berlin", country: "DE" };

// prettier-ignore
describe("the export of", () => {
  it("WooCommerce", async () => {
    const file = fileOf(
      "ID,Type,SKU,Name,Published,Is featured?,Short description,Description,Date sale price starts,Tax status,Tax class,In stock?,Stock,Weight (kg),Purchase note,Sale price,Regular price,Categories,Shipping class,Parent,Position,Attribute 1 name",
      { ID: "7", SKU: "MUG", Name: "Mug", Published: "1", "Short description": "Blue", "Tax status": "taxable", Stock: "10", "Weight (kg)": "0.30", "Sale price": "9.90", "Regular price": "14.90" },
      { ID: "8", Name: "Book", Description: "<p>Sewn &amp; bound</p>", "Tax status": "taxable", "Tax class": "reduced-rate", "Weight (kg)": "0.50" },
      { ID: "9", Name: "Book - Large", "Tax status": "taxable", "Tax class": "parent", "Regular price": "30", Parent: "id:8" },
      { ID: "10", Name: "Voucher", "Tax status": "none", "Regular price": "50" },
    );
    expect(await answer(PRODUCTS, file, /^10%/, /Outside/)).toMatchObject([
      { code: "MUG", unitPrice: "14.90", detail: "Blue" },
      { detail: "Sewn & bound", vat: { rate: "10" } },
      { unitPrice: "30", vat: { rate: "10" } },
      { vat: { category: "O" } },
    ]);
  });

  it("Shopify's products", async () => {
    const file = fileOf(
      "Handle,Title,Body (HTML),Vendor,Type,Option1 Name,Option1 Value,Variant SKU,Variant Grams,Variant Inventory Qty,Variant Price,Variant Compare At Price,Variant Taxable,Variant Barcode,Image Src,Image Position,SEO Title,Variant Weight Unit,Variant Tax Code,Cost per item,Price / International,Status",
      { Handle: "tee", Title: "Tee", "Option1 Name": "Size", "Option1 Value": "S", "Variant SKU": "T-S", "Variant Grams": "20", "Variant Price": "19.00", "Variant Compare At Price": "25.00", "Variant Taxable": "TRUE", "Variant Weight Unit": "kg", "Cost per item": "7.00" },
      { Handle: "tee", "Option1 Value": "M", "Variant SKU": "T-M", "Variant Price": "21.00", "Variant Taxable": "TRUE" },
      { Handle: "tee", "Image Src": "back.jpg", "Image Position": "2" },
      { Handle: "cap", Title: "Cap", "Option1 Value": "Default Title", "Variant Price": "9.00" },
    );
    expect(await read(PRODUCTS, file)).toMatchObject([
      { name: "Tee – S", code: "T-S", unit: "C62", unitPrice: "19.00" },
      { name: "Tee – M", code: "T-M", unitPrice: "21.00" },
      { name: "Cap", unitPrice: "9.00" },
    ]);
  });

  it("Shopify's customers", async () => {
    const at = "Default Address ";
    const file = fileOf(
      `Customer ID,First Name,Last Name,Email,Accepts Email Marketing,${["Company", "Address1", "Address2", "City", "Province Code", "Country Code", "Zip", "Phone"].map((name) => at + name)},Phone,Total Spent,Note,Tax Exempt,Tags`,
      { "Customer ID": "7001", "First Name": "Ann", "Last Name": "Lee", "Accepts Email Marketing": "no", [`${at}Company`]: "Acme", [`${at}Address1`]: "1 Elm St", [`${at}Address2`]: "Suite 2", [`${at}City`]: "Salem", [`${at}Province Code`]: "OR", [`${at}Country Code`]: "US", [`${at}Zip`]: "'97301", [`${at}Phone`]: "555", "Tax Exempt": "no" },
      { "First Name": "Bo", "Last Name": "Ek", "Accepts Email Marketing": "no", "Tax Exempt": "no" },
    );
    expect(await read(CUSTOMERS, file)).toMatchObject([
      { name: "Acme", contactName: "Ann Lee", phone: "555", address: { lines: ["1 Elm St", "Suite 2"], city: "Salem", region: "OR", postalCode: "97301", country: "US" } },
      { name: "Bo Ek" },
    ]);
  });

  it.each([
    ["First Name,Last Name,Company,E-mail Address,E-mail 2 Address,Business Street,Business Postal Code,Business City,Business Country/Region,Home Street,Home Postal Code,Home City,Home Country/Region,E-mail Type,E-mail Display Name,Job Title"],
    ["Vorname,Nachname,Firma,E-Mail-Adresse,E-Mail 2: Adresse,Straße geschäftlich,Postleitzahl geschäftlich,Ort geschäftlich,Land/Region geschäftlich,Straße privat,Postleitzahl privat,Ort privat,Land/Region privat,E-Mail-Typ,E-Mail: Angezeigter Name,Position"],
  ])("Outlook, where each contact has its own best address", async (header) => {
    const file = `${header}\nAnn,Lee,Acme,a@example.org,b@example.org,Musterweg 1,10115,Berlin,Germany,Kotitie 1,00100,Helsinki,Finland,SMTP,Ann (a@example.org),CFO\nBo,Ek,,,,,,,,Exempelgatan 3,222 21,Lund,Sweden,,,`;
    expect(await read(CUSTOMERS, file)).toEqual([
      { name: "Acme", contactName: "Ann Lee", email: "a@example.org", ccEmails: ["b@example.org"], address: berlin },
      { name: "Bo Ek", address: lund },
    ]);
  });

  it("Google Contacts", async () => {
    const file = fileOf(
      `First Name,Middle Name,Last Name,Name Prefix,Organization Name,Organization Title,Labels,E-mail 1 - Label,E-mail 1 - Value,Phone 1 - Label,Phone 1 - Value,${[1, 2].flatMap((number) => ["Label", "Formatted", "Street", "City", "PO Box", "Region", "Postal Code", "Country", "Extended Address"].map((part) => `Address ${number} - ${part}`))}`,
      { "First Name": "Bo", "Last Name": "Ek", "Organization Name": "Ek AB", "Organization Title": "CEO", "E-mail 1 - Label": "* Work", "E-mail 1 - Value": "a@example.org ::: b@example.org", "Phone 1 - Value": "1 ::: 2", "Address 1 - Label": "Work", "Address 1 - Formatted": "Exempelgatan 3\n222 21 Lund\nSE", "Address 1 - Street": "Exempelgatan 3", "Address 1 - City": "Lund", "Address 1 - Postal Code": "222 21", "Address 1 - Country": "SE", "Address 2 - Street": "Musterweg 1", "Address 2 - City": "Berlin", "Address 2 - Region": "Berlin" },
      { "First Name": "Eva", "Address 1 - Label": "Home", "Address 1 - Formatted": "Musterweg 1\n10115 Berlin\nDE" },
      { "First Name": "Max" },
    );
    expect(await read(CUSTOMERS, file)).toEqual([
      { name: "Ek AB", contactName: "Bo Ek", email: "a@example.org", ccEmails: ["b@example.org"], phone: "1", address: lund },
      { name: "Eva", address: berlin },
      { name: "Max", address: { lines: [], country: "FI" } },
    ]);
  });

  it.each([
    "Kundennummer;Firmenname;Umsatzsteuer ID;Adresszusatz 1;Straße 1;PLZ 1;Ort 1;Land 1;Straße 2;PLZ 2;Ort 2;Land 2;E-Mail 1;Ansprechpartner 1 Vorname;Ansprechpartner 1 Nachname",
    "Kundennummer;Firmenname;Umsatzsteuer ID;Adresszusatz (Rechnungsadresse);Straße (Rechnungsadresse);PLZ (Rechnungsadresse);Ort (Rechnungsadresse);Land (Rechnungsadresse);Straße (Lieferadresse);PLZ (Lieferadresse);Ort (Lieferadresse);Land (Lieferadresse);Geschäftlich (E-Mail);Vorname (Ansprechpartner);Nachname (Ansprechpartner)",
  ])("Lexware's contacts", async (header) =>
    expect(await read(CUSTOMERS, `${header}\n10001;Muster GmbH;DE136695976;Hof 2;Musterweg 1;10115;Berlin;DE;Gasse 9;1010;Wien;AT;a@example.org;Eva;Roth`)).toEqual([
      { name: "Muster GmbH", contactName: "Eva Roth", vatId: "DE136695976", email: "a@example.org", address: { ...berlin, lines: ["Musterweg 1", "Hof 2"] } },
    ]),
  );

  it("Xero's contacts", async () => {
    const file = fileOf(
      "*ContactName,AccountNumber,EmailAddress,FirstName,LastName,POAttentionTo,POAddressLine1,POAddressLine2,POCity,PORegion,POPostalCode,POCountry,SAAttentionTo,SAAddressLine1,SACity,SARegion,SAPostalCode,SACountry,BankAccountName,TaxNumber,LegalName",
      { "*ContactName": "Acme", POAttentionTo: "Accounts", POAddressLine1: "Musterweg 1", POCity: "Berlin", POPostalCode: "10115", POCountry: "Germany", SAAddressLine1: "Yard 1", SARegion: "Kent", BankAccountName: "Main", LegalName: "Acme GmbH" },
      { "*ContactName": "Ek AB", SAAddressLine1: "Exempelgatan 3", SACity: "Lund", SAPostalCode: "222 21", SACountry: "Sweden" },
    );
    expect(await read(CUSTOMERS, file)).toEqual([{ name: "Acme", contactName: "Accounts", address: berlin }, { name: "Ek AB", address: lund }]);
  });

  it.each([
    ["Lexware's articles", PRODUCTS, "Artikelnummer;GTIN/EAN;Bezeichnung;Notiz;Einheit;Steuerart;VK (Brutto)\nA1;4006381333931;Tasse;intern;Stück;USt 19%;14,90", { code: "A1", unitPrice: "14.90", priceIncludesVat: true, vat: { rate: "19" } }],
    ["1C's goods", PRODUCTS, "Номенклатура;Артикул;Код;Вид номенклатуры;Ставка НДС;Ед. изм.;Закупочная цена;Розничная цена, руб.;Остаток\nКружка;К-1;0001;Товар;20%;шт;300;450,00;7", { name: "Кружка", code: "К-1", unitPrice: "450.00", currency: "RUB", vat: { rate: "20" } }],
    ["1C's counterparties", CUSTOMERS, "Наименование;Полное наименование;ИНН;КПП;Юридический адрес;Фактический адрес\nПример;ООО Пример;7700000000;770001001;Россия, Москва, ул. Примерная, 1;Тверь", { name: "Пример", address: { lines: ["Москва, ул. Примерная, 1"], country: "RU" } }],
    ["Xero's items", PRODUCTS, "*ItemCode,ItemName,Quantity,PurchasesDescription,PurchasesUnitPrice,PurchasesTaxRate,SalesDescription,SalesUnitPrice,SalesAccount,SalesTaxRate\nP5,Paint,4,Bought,12.50,5% (VAT on Expenses),White,24.99,200,20% (VAT on Income)", { code: "P5", detail: "White", unitPrice: "24.99", vat: { rate: "20" } }],
    ["Invoice Ninja's clients", CUSTOMERS, "Name,Number,Balance,Street,Apt/Suite,City,State/Province,Postal Code,Country,Shipping Street,Shipping City,Shipping Country,VAT Number,First Name,Last Name,Email\nEk AB,0001,10.00,Exempelgatan 3,,Lund,,222 21,Sweden,Kaj 1,Oslo,Norway,,Bo,Ek,a@example.org", { name: "Ek AB", contactName: "Bo Ek", address: lund }],
    ["Invoice Ninja's products", PRODUCTS, "Product,Notes,Cost,Price,Quantity,Tax Rate 1,Tax Rate 2,Tax Name 1\nMug,Blue,5,14.90,1,24,0,VAT", { name: "Mug", unitPrice: "14.90", vat: { rate: "24" } }],
  ])("%s", async (_, kind, file, record) => expect(await read(kind, file)).toMatchObject([record]));
});

it.each([
  ["Preis in €", { currency: "EUR" }],
  ["Цена, руб.", { currency: "RUB" }],
  ["USD list price", { currency: "USD" }],
  ["Preis CHF inkl. MwSt.", { currency: "CHF", priceIncludesVat: true }],
  ["Prix de vente TTC", { priceIncludesVat: true }],
  ["Price tax included", { priceIncludesVat: true }],
  ["Hinta alv 0 %", { priceIncludesVat: false }],
  ["Cena sprzedaży brutto", { priceIncludesVat: true }],
  ["Bruttoverkaufspreis", { priceIncludesVat: true }],
  ["Price (Turkish lira)", { currency: "TRY" }],
  ["Cena (vč. DPH)", { priceIncludesVat: true }],
  ["Listenpreis", { priceIncludesVat: false }],
  ["regular_price", { priceIncludesVat: false }],
  ["Price per hour", { unit: "HUR" }],
])("the words of %j are understood", async (header, product) =>
  expect(await read(PRODUCTS, `Name;${header}\nA;12`)).toMatchObject([{ unitPrice: "12", ...product }]),
);

it.each([
  "Name;Rechnungsstraße;Rechnungs-PLZ;Rechnungsort;Rechnungsland;Lieferort\nA;Musterweg 1;10115;Berlin;DE;Wien",
  "Name;shipping_city;billing_address_1;billing_postcode;billing_city;billing_country\nA;Wien;Musterweg 1;10115;Berlin;DE",
  "Nom;Adresse de facturation;Code postal;Ville;Pays;Ville de livraison\nA;Musterweg 1;10115;Berlin;Allemagne;Wien",
  "Name;Address\nA;Musterweg 1, 10115 Berlin, Germany",
  "Name;Straße;PLZ Ort;Land\nA;Musterweg 1;10115 Berlin;DE",
  "Name;Street;Zip;City;Country;Country code\nA;Musterweg 1;10115;Berlin;Germany;DE",
])("the address in %j", async (file) =>
  expect(await read(CUSTOMERS, file)).toEqual([{ name: "A", address: berlin }]),
);

it.each([
  ["Name;Zip;City\nA;D-10115;Berlin", "DE"],
  ["Name;City\nA;Berlin, Germany", "DE"],
  ["Name;City\nA;Lund (Sweden)", "SE"],
  ["Name;Address\nA;Musterweg 1 10115 Berlin Deutschland", "DE"],
  ["Name;Land\nA;A", "AT"],
  ["Name;Address\nA;1 Elm St, Fresno, CA", "FI"],
])("the country in %j is %s", async (file, country) =>
  expect(await read(CUSTOMERS, file)).toMatchObject([{ address: { country } }]),
);

// prettier-ignore
it.each([
  [PRODUCTS, "Name;価格\nA;1500", [/without VAT/], { unitPrice: "1500" }],
  [PRODUCTS, "Name;Wholesale price\nA;12", [/with VAT/], { unitPrice: "12", priceIncludesVat: true }],
  [PRODUCTS, "Name;Cost\nA;12", [/Leave/], { name: "A" }],
  [PRODUCTS, "Name;Price;Sales price\nA;12;15", [/^C/], { unitPrice: "15" }],
  [PRODUCTS, "Name;Price;Afgift\nA;12;25%", [/VAT rate/], { vat: { rate: "25" } }],
  [PRODUCTS, "Name;Price;Money\nA;12;SEK", [/Currency/], { currency: "SEK" }],
  [PRODUCTS, "Name;Price;Tax\nA;12;Reduced rate", [/^10%/], { vat: { rate: "10" } }],
  [PRODUCTS, "Name;Price;Tax - VAT (10%);Tax - VAT (24%)\nA;12;N;N", [/Exempt/], { vat: { category: "E" } }],
  [PRODUCTS, "Name;Price;Tax - VAT (10%);Tax - VAT (24%)\nA;12;N;Y", [], { vat: { rate: "24" } }],
  [PRODUCTS, "Name;Price;Tax\nA;12;T1", [/^25.5%/], { vat: { rate: "25.5" } }],
  [PRODUCTS, "Name;Preis;Steuerschlüssel\nA;12;3", [/^25.5%/], { vat: { rate: "25.5" } }],
  [CUSTOMERS, "Name;Nation\nA;Sweden", [/Country/], { address: { country: "SE" } }],
  [CUSTOMERS, "Name;Region\nA;Sweden", [/Country/], { address: { country: "SE" } }],
  [CUSTOMERS, "Name;Heimilisfang;Póstnúmer;Staður\nA;Musterweg 1;10115;Berlin", [/Street/, /Postal/, /City/], { address: { ...berlin, country: "FI" } }],
  [CUSTOMERS, "Name;Straße;Nr.\nA;Musterweg;1", [/House/], { address: { lines: ["Musterweg 1"] } }],
  [PRODUCTS, "Name;Amount;Prezzo al pubblico\nA;4;14,90", [/with VAT/], { unitPrice: "14.90" }],
  [PRODUCTS, "Name;Preis je 100 Stück\nA;4,90", [/Leave/], { name: "A" }],
  [PRODUCTS, "Name;Ár (áfával)\nA;12", [/with VAT/], { priceIncludesVat: true }],
  [CUSTOMERS, "Name;Contact\nA;a@example.org", [/Email/], { email: "a@example.org" }],
  [CUSTOMERS, "Name;Login\nA;a@example.org", [/Email/], { email: "a@example.org" }],
])("a column that may matter is asked about: case %#", async (kind, file, labels, record) =>
  expect(await answer(kind, file, ...labels)).toMatchObject([record]),
);

it("a column can fill the gaps of another", async () =>
  expect(await answer(PRODUCTS, "Name;Sale price;Regular price\nA;9;12\nB;5;", /without VAT/)).toMatchObject([
    { unitPrice: "12" },
    { unitPrice: "5" },
  ]));

it.each([
  [PRODUCTS, "Name;Stock;Weight;EAN;Active\nA;20;0.50;4006381333931;1"],
  [PRODUCTS, "Name;Price;Discount;Quantity;Cost;Taxable\nA;12;10%;20;7;yes"],
  [PRODUCTS, "Name;Price;Pack\nA;80;12"],
  [CUSTOMERS, "Name;Country;Industry;Member since\nA;DE;Retail;2019"],
  [PRODUCTS, "Name;Price;Cost;Colour\nA;12;7;Red\nB;;5;Blue"],
  [
    CUSTOMERS,
    "Customer number;Name;Email;Notes;Newsletter;Balance\n10001;A;a@example.org;Called 3 times;no;1200",
  ],
  [CUSTOMERS, "Name;Street;Zip;City;Industry\nA;Tie 1;00100;Helsinki;Retail\nB;;;;Retail"],
])("a plain file gets no question: case %#", async (kind, file) =>
  expect((await preview(kind, file)).questions).toEqual([]),
);

it.each([
  ["Standard rate", { rate: "25.5" }],
  ["Yleinen verokanta", { rate: "25.5" }],
  ["Taux normal (20%)", { rate: "20" }],
  ["IVA21", { rate: "21" }],
  ["Zero Rated Income", { category: "Z" }],
  ["Exempt (0%)", { category: "E" }],
  ["Reverse charge (20%)", { category: "AE" }],
])("the rate named %j", async (name, vat) =>
  expect(await read(PRODUCTS, `Name;Price;Tax\nA;12;${name}`)).toMatchObject([{ vat }]),
);

it.each(["a@example.org; b@example.org", "Ann Lee <a@example.org>, mailto:b@example.org, b@example.org"])(
  "%j gives an address and a copy",
  async (cell) =>
    expect(await read(CUSTOMERS, `Name,Email\nA,"${cell}"`)).toMatchObject([
      { email: "a@example.org", ccEmails: ["b@example.org"] },
    ]),
);

it("an address with a slip in it is refused, not cut short", async () =>
  expect((await refusalOf(run(reader, CUSTOMERS, "Name,Email\nA,ann lee@example.org"))).paths).toEqual([
    "rows.2.email",
  ]));

it("bad rows are left out only on purpose, and are named. A question still waits.", async () => {
  const context = await newOrganization(services);
  const { counts, rows } = await run(context, CUSTOMERS, "Name,Email\nGood,a@example.org\nBad,nope", {
    badRows: "skip",
  });
  expect([counts, rows]).toMatchObject([{ create: 1, refuse: 1 }, [{ row: 3, errors: [{ path: "email" }] }]]);
  expect((await listCustomers(context, { limit: 9 })).data).toMatchObject([{ name: "Good" }]);
  const asking = run(context, PRODUCTS, "Name;Price\nA;1,234", { badRows: "skip" });
  expect((await refusalOf(asking)).paths).toEqual(["decimalMark"]);
});

it("a customer whose region is saved as a street line is recognized", async () => {
  const context = await newOrganization(services);
  await run(context, CUSTOMERS, "Name,Address 1,Address 2,City\nAcme,1 Elm St,Oregon,Salem");
  const { counts } = await run(context, CUSTOMERS, "Name,Address,State,City\nAcme,1 Elm St,Oregon,Salem");
  expect(counts).toMatchObject({ create: 0, keep: 1 });
});

it("a cell that is too long is refused by its place", async () =>
  expect(
    (await refusalOf(preview(CUSTOMERS, `Name,Address\nA,a${" ".repeat(MAX_CELL_LENGTH)}b`))).message,
  ).toMatch(/Cell B2 .* 32767 characters/));

it("a customer that was stored with an invisible name takes the file's", async () => {
  const context = await newOrganization(services);
  await createCustomer(context, { name: "\u200b", vatId: "DE136695976", address: berlin });
  await run(context, CUSTOMERS, "Name,VAT number\nAcme,DE136695976", { existing: "update" });
  expect((await listCustomers(context, { limit: 9 })).data).toMatchObject([{ name: "Acme" }]);
});

it.each([
  ["Name;Price incl. 14% VAT\nA;11.40", { priceIncludesVat: true, vat: { rate: "14" } }],
  ["Bezeichnung;Preis zzgl. 7 % MwSt\nA;10,00", { priceIncludesVat: false, vat: { rate: "7" } }],
  ["Name;Net price;Gross price\nA;9.08;9.99", { unitPrice: "9.08", vat: { rate: "10" } }],
  ["Bezeichnung;Preis;Preiseinheit\nA;14,90;100", { unitPrice: "0.149" }],
  ["Bezeichnung;Preis;Preiseinheit\nA;14,90;Stück", { unitPrice: "14.90" }],
])("what %j says beside its price is read", async (file, product) =>
  expect(await read(PRODUCTS, file)).toMatchObject([product]),
);

it('a price headed "alv 0%" is net, and not zero-rated', async () =>
  expect((await read(PRODUCTS, "Nimi;Hinta (alv 0%)\nA;10"))[0].vat).toBeUndefined());

it("prices that differ by no rate of one's own are asked about, once for each difference", async () => {
  const file = "Name;Net price;Gross price\nA;100;119\nB;0.99;1.18\nC;50;50";
  expect(await answer(PRODUCTS, file, /^19%/, /Exempt/)).toMatchObject([
    { vat: { rate: "19" } },
    { vat: { rate: "19" } },
    { vat: { category: "E" } },
  ]);
});

it.each(["name,unit_amount\nA,1490", "Bezeichnung;Preis;Preiseinheit\nA;14,90;2"])(
  "%j may not be the price of one, and is not ready",
  async (file) => expect((await preview(PRODUCTS, file)).ready).toBe(false),
);

// prettier-ignore
it.each([
  ["Naam;Straat;Huisnummer;Toevoeging;Postcode\nA;Kerkstraat;1;B;3511 AA", { lines: ["Kerkstraat 1 B"], country: "NL" }],
  ["Nazwa;Ulica;Nr domu;Nr lokalu;Kraj\nA;Długa;1;5;Polska", { lines: ["Długa 1/5"] }],
  ["Name;Street;House no;Flat;Postcode\nA;High St;1;Flat 5;LS1 1AA", { lines: ["1 High St", "Flat 5"], country: "GB" }],
  ["Name;City;State;Zip\nA;Los Angeles;CA;90001", { region: "CA", country: "US" }],
  ["Name;City;Zip\nA;Toronto;M5V 2T6", { country: "CA" }],
  ["Name;City;Zip\nA;Oulu;90100", { country: "FI" }],
])("the address in %j is read whole", async (file, address) =>
  expect(await read(CUSTOMERS, file)).toMatchObject([{ address }]),
);

it("a column headed CC goes in copy", async () =>
  expect(await read(CUSTOMERS, "Name;CC;Email\nA;b@example.org;a@example.org")).toMatchObject([
    { email: "a@example.org", ccEmails: ["b@example.org"] },
  ]));
