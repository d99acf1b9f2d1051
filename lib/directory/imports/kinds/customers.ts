import { eq } from "drizzle-orm";
import { customers } from "@/db/schema/customers";
import { numbersIn, splitNumber } from "@/lib/core/document/read-decimal";
import { compactId, fullVatId } from "@/lib/core/document/vat-id";
import { normalize } from "@/lib/core/i18n/normalize";
import { newId } from "@/lib/core/ids";
import {
  customerDetailsOf,
  saveCustomerChanges,
  toCustomerColumns,
} from "@/lib/directory/customers/customers";
import { type NewCustomer, newCustomerSchema } from "@/lib/directory/customers/schemas";
import type { SheetTable } from "@/lib/platform/files/upload/find-table";
import { glossaryOf } from "@/lib/platform/files/upload/glossary";
import { currencyNamed, languageNamed, looseKey } from "@/lib/platform/files/upload/names";
import { CUSTOMER_HEADERS } from "../columns/customer-headers";
import type { CustomerField } from "../schemas";
import { type CustomerCells, readAddress } from "./address";
import { differ, type ImportKind, nameKey, withoutUndefined } from "./kind";

/** People often write a country's code for its language. */
// prettier-ignore
const LANGUAGE_OF_COUNTRY: Record<string, string> = {
  AT: "de-AT", CZ: "cs", DK: "da", EE: "et", GB: "en-GB", GR: "el", IL: "he", RS: "sr", SE: "sv", SI: "sl", UA: "uk", US: "en-US",
};

const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });

function localeNamed(text: string): string | undefined {
  if (!/^[a-z]{2}([-_][a-z]{2,4})*$/i.test(text)) return languageNamed(text);
  return LANGUAGE_OF_COUNTRY[text.toUpperCase()] ?? (LANGUAGE_NAMES.of(text.slice(0, 2)) && text);
}

function readLocale(row: CustomerCells, country: string | undefined): string | undefined {
  const text = row.text("locale");
  if (text === "UK" && country === "GB") return "en-GB";
  if (text === "UK" && country !== "UA")
    return row.refuse("locale", '"UK" could be Ukrainian or British English. Write uk or en-GB.');
  return row.named("locale", localeNamed, "a language that Arve knows. Use a tag such as en or de-AT");
}

/** The company is the customer if there is one, and then the person is its contact. */
function readNames(row: CustomerCells): { name?: string; contactName?: string } {
  const [plain, first, last, contact] = [
    row.text("name"),
    row.text("firstName"),
    row.text("lastName"),
    row.text("contactName"),
  ];
  // "Nom" beside "Prénom" is a last name, and "Nome" beside "Cognome" a first.
  const isHalf =
    !(row.header("firstName") && row.header("lastName")) && !(plain && plain.includes(first ?? last ?? ""));
  const person = (isHalf && (first ?? last) ? [first ?? plain, last ?? plain] : [first, last])
    .filter(Boolean)
    .join(" ");
  const [name, other] = new Set(
    [row.text("company"), isHalf && person ? undefined : plain, contact, person].filter(Boolean),
  );
  return { name, contactName: other };
}

const DAYS = /^[djn]?$|net|due|day|tag|jour|d[ií]a|giorn|dag|pv|vrk|pä|dn|den|dien|dan|nap|zile|дн|ден|ημ/i;
const OTHER_UNITS = /week|woche|semaine|mon|mois|mes|maand|mån|kk|kuu|eom|týd|tygod|недел|тиж/i;

/** A number counts only if the words around it, if any, say that it is of days. */
function readTerm(written: string): string | undefined {
  const text = normalize(written, "NFKC");
  if (!/\d/.test(text)) return /receipt|immediate|sofort|heti/i.test(text) ? "0" : undefined;
  const { sign: words } = splitNumber(text);
  return DAYS.test(words) && !OTHER_UNITS.test(words) ? numbersIn({ text }, undefined)[0] : undefined;
}

/** The first address is the customer's own, and the others go in copy. */
function readEmails(row: CustomerCells): { email?: string; ccEmails?: string[] } {
  const written = row.texts("email").flatMap((cell) => {
    const inBrackets = cell.match(/<[^<>]*>/g) ?? [];
    const words = cell.replace(/mailto:/gi, "").split(/:::|[\s,;|<>]/);
    const addresses = words.filter((word) => word.includes("@"));
    // Beside "<ann@example.org>" the other words are a name. Elsewhere they may be part of a mistyped address.
    const isClean = words.every((word) => word.includes("@") || /^(|\/|and|und|et)$/.test(word));
    return addresses.length > 0 && (isClean || inBrackets.length > 0) ? addresses : [cell];
  });
  const [email, ...others] = new Map(written.map((address) => [address.toLowerCase(), address])).values();
  if (others.length > 0) row.note("A customer's further email addresses get its invoices in copy.");
  return { email, ccEmails: others.length > 0 ? others : undefined };
}

/** To Xero a contact is the customer itself. Its files are known by their "PO" address. */
function renameXeroContact(table: SheetTable): SheetTable {
  const names = table.headers.map(looseKey);
  if (!names.includes("contactname") || !names.some((name) => /^po(attentionto|addressline1)$/.test(name)))
    return table;
  return { ...table, readAs: table.headers.with(names.indexOf("contactname"), "Name") };
}

function identifiersOf({
  name,
  vatId,
  registrationId,
  email,
  address,
}: NewCustomer): Record<"name" | "vatId" | "registration" | "email" | "place", string> {
  return {
    name: nameKey(name),
    vatId: fullVatId(vatId, address.country) ?? "",
    registration: compactId(registrationId ?? ""),
    email: email?.toLowerCase() ?? "",
    place: looseKey([...address.lines, address.region, address.postalCode, address.city].join()),
  };
}

export const CUSTOMERS: ImportKind<NewCustomer, CustomerField> = {
  name: "customers",
  glossary: glossaryOf(CUSTOMER_HEADERS),
  nameFields: ["name", "company", "lastName", "firstName", "contactName"],
  prepare: renameXeroContact,
  schema: newCustomerSchema,

  read(row, settings, saved) {
    const days = row.named("paymentTermDays", readTerm, "a number of days");
    const address = readAddress(row, settings, saved?.address);
    const values = {
      ...readNames(row),
      vatId: row.identifier("vatId"),
      registrationId: row.identifier("registrationId"),
      electronicAddress: row.text("electronicAddress"),
      ...readEmails(row),
      // Google puts several numbers in one cell.
      phone: row.identifier("phone")?.split(" ::: ")[0],
      address,
      locale: readLocale(row, address.country),
      currency: row.named("currency", currencyNamed, "a currency. Use a code such as EUR"),
      paymentTermDays: days && Number(days),
    };
    return { ...saved, ...withoutUndefined(values) };
  },

  keysOf(customer) {
    const marks = identifiersOf(customer);
    const { name, vatId, registration } = marks;
    return [
      JSON.stringify([marks, customer.address.country]),
      vatId && vatId + name,
      vatId,
      // A registration number is unique only within its country. A namesake in another country is still
      // matched by the next key.
      registration && customer.address.country + registration,
      name,
    ];
  },

  /**
   * VAT and registration numbers decide. Without them, customers of one name are different if every email or
   * address that both have differs.
   */
  areApart(one, other) {
    const [a, b] = [identifiersOf(one), identifiersOf(other)];
    for (const mark of ["vatId", "registration"] as const) {
      // Branches share their company's numbers, and have names and addresses of their own.
      if (a[mark] && b[mark]) return a[mark] !== b[mark] || (a.name !== b.name && differ(a.place, b.place));
    }
    const shared = (["email", "place"] as const).filter((mark) => a[mark] && b[mark]);
    return shared.length > 0 && shared.every((mark) => a[mark] !== b[mark]);
  },

  async load(tx, { organizationId }) {
    const rows = await tx
      .select()
      .from(customers)
      .where(eq(customers.organizationId, organizationId))
      .orderBy(customers.id);
    return rows.map((row) => ({ id: row.id, item: customerDetailsOf(row) }));
  },
  insert: (tx, { organizationId }, items) =>
    tx
      .insert(customers)
      .values(items.map((item) => ({ id: newId("cus"), organizationId, ...toCustomerColumns(item) }))),
  update: (context, id, changes) =>
    context.transaction((tx) => saveCustomerChanges(tx, context, id, changes)),
};
