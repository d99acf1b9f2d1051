// All of it is made up, and every address is under .example, which no mail can reach.

export const DEMO_COMPANY = {
  seller: {
    name: "Koivu & Kivi Oy (demo)",
    vatId: "FI12345671",
    registrationId: "1234567-1",
    email: "billing@koivukivi.example",
    address: { lines: ["Esimerkkikatu 12 B"], postalCode: "00160", city: "Helsinki", country: "FI" },
  },
  payment: { iban: "FI2112345600000785", bic: "NDEAFIHH" },
};

interface DemoCustomer {
  details: object;
  vat: { category: string; rate?: string };
  services: string[];
}

function customer(
  name: string,
  domain: string,
  [street, postalCode, city, country]: string[],
  more: object,
): object {
  return {
    name,
    email: `invoices@${domain}.example`,
    address: { lines: [street], postalCode, city, country },
    ...more,
  };
}

export const DEMO_CUSTOMERS: DemoCustomer[] = [
  {
    details: customer("Saariston Leipomo Oy", "leipomo", ["Mallitie 4", "20100", "Turku", "FI"], {
      locale: "fi",
    }),
    vat: { category: "S", rate: "25.5" },
    services: ["Verkkosivujen suunnittelu", "Pakkausten ulkoasu", "Valokuvaus"],
  },
  {
    details: customer("Musterwerk Lübeck GmbH", "musterwerk", ["Beispielstraße 8", "23552", "Lübeck", "DE"], {
      locale: "de",
      vatId: "DE123456788",
      paymentTermDays: 30,
    }),
    vat: { category: "AE" },
    services: ["Gestaltung des Katalogs", "Beratung", "Reinzeichnung"],
  },
  {
    details: customer("ТОВ «Світанок»", "svitanok", ["вул. Садова, 7", "79000", "Львів", "UA"], {
      locale: "uk",
    }),
    vat: { category: "O" },
    services: ["Дизайн сайту", "Фірмовий стиль", "Консультації"],
  },
  {
    details: customer("Näidis Kohviröst OÜ", "kohvirost", ["Näidise 3", "51003", "Tartu", "EE"], {
      locale: "et",
      vatId: "EE123456780",
    }),
    vat: { category: "AE" },
    services: ["Pakendite kujundus", "Veebipoe hooldus", "Nõustamine"],
  },
  {
    details: customer(
      "Northern Lights Travel Oy",
      "northernlights",
      ["Kuvitteellinen tie 1", "96100", "Rovaniemi", "FI"],
      { locale: "en-GB" },
    ),
    vat: { category: "S", rate: "25.5" },
    services: ["Campaign design", "Booking site upkeep", "Copywriting"],
  },
  {
    details: customer(
      "Παράδειγμα Εκδόσεις Α.Ε.",
      "ekdoseis",
      ["Οδός Παραδείγματος 21", "105 57", "Αθήνα", "GR"],
      { locale: "el", vatId: "EL123456783" },
    ),
    vat: { category: "AE" },
    services: ["Σχεδιασμός εξωφύλλου", "Σελιδοποίηση", "Εικονογράφηση"],
  },
  {
    details: customer(
      "Example Outfitters Inc.",
      "outfitters",
      ["100 Sample Street", "04101", "Portland, ME", "US"],
      { locale: "en-US", currency: "USD" },
    ),
    vat: { category: "O" },
    services: ["Brand workshop", "Illustration", "Art direction"],
  },
];
