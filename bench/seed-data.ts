import type { OrganizationRow } from "@/db/schema/organizations";
import { addDays } from "@/lib/core/calendar";
import type { Invoice, Line } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";

function pick<Item>(items: readonly [Item, ...Item[]], index: number): Item {
  return items[index % items.length] ?? items[0];
}

const PLACES = [
  { name: "Rantala Oy", street: "Rantatie", city: "Tampere", country: "FI" },
  { name: "Müller & Söhne GmbH", street: "Hauptstraße", city: "Dresden", country: "DE" },
  { name: "ТОВ «Світанок»", street: "вул. Садова,", city: "Львів", country: "UA" },
  { name: "Põhjatäht OÜ", street: "Pikk", city: "Tartu", country: "EE" },
] as const;

const GOODS = ["Design work", "Hosting", "Каталоги", "Käännöstyö", "Beratung"] as const;

export function nthCustomer(index: number): Party {
  const { name, street, city, country } = pick(PLACES, index);
  return {
    name: `${name} ${index + 1}`,
    email: `billing${index + 1}@customer.example`,
    vatId: country === "DE" ? `DE${136_000_000 + index}` : undefined,
    address: { lines: [`${street} ${index + 1}`], postalCode: String(10_000 + index), city, country },
  };
}

/** One to three lines at two rates. Buyers with a VAT number are reverse-charged, and one invoice in eleven is in dollars. */
export function nthInvoice(
  index: number,
  { seller, currency }: OrganizationRow,
  buyer: Party,
  issueDate: string,
): Omit<Invoice, "number"> {
  const lines = Array.from({ length: 1 + (index % 3) }, (_, place): Line => ({
    description: pick(GOODS, index + place),
    quantity: String(1 + ((index + place) % 9)),
    unit: "C62",
    unitPrice: `${10 + ((index * 37 + place) % 490)}.${10 + (index % 90)}`,
    baseQuantity: "1",
    vat: buyer.vatId ? { category: "AE" } : { category: "S", rate: pick(["25.5", "13.5"], place) },
    allowances: [],
    charges: [],
  }));
  return {
    ...{ type: "invoice", issueDate, dueDate: addDays(issueDate, 14), locale: "en", pageSize: "A4" },
    ...{ seller, buyer, lines, pricesIncludeVat: false, allowances: [], charges: [] },
    ...(index % 11 === 10
      ? { currency: "USD", taxCurrency: { code: currency, rate: "0.9214" } }
      : { currency }),
  };
}

/** Most invoices are paid in full. */
export function paidPercentOf(index: number): string {
  return ["0", "0", "40"][index % 17] ?? "100";
}
