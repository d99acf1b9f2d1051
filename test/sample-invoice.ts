export const seller = {
  name: "Koivu & Kivi Oy",
  vatId: "FI20774740",
  registrationId: "2077474-0",
  email: "laskutus@koivukivi.example",
  address: { lines: ["Satamakatu 12 B"], postalCode: "00160", city: "Helsinki", country: "FI" },
};

export const buyer = {
  name: "ТОВ «Світанок»",
  email: "oblik@svitanok.example",
  address: { lines: ["вул. Садова, 7"], postalCode: "79000", city: "Львів", country: "UA" },
};

export const payment = { iban: "FI2112345600000785", bic: "NDEAFIHH" };

export function line(overrides = {}) {
  return { description: "Design work", quantity: "1", unitPrice: "100", vat: { rate: "25.5" }, ...overrides };
}

/** A whole invoice as a user would send it. */
export function sampleInvoice(overrides = {}) {
  return {
    number: "2026-0007",
    issueDate: "2026-03-05",
    dueDate: "2026-03-19",
    currency: "EUR",
    seller,
    buyer,
    payment,
    lines: [line()],
    ...overrides,
  };
}
