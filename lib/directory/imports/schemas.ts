import { z } from "zod";
import { countryField, currencyField, optional, text, withDefault } from "@/lib/core/document/fields";
import { questionSchema, uploadAnswersSchema } from "@/lib/platform/files/upload/schemas";

/** What a column can hold, by the name that `columns` takes. */
export const IMPORT_FIELDS = {
  customers: {
    name: "Name",
    company: "Company",
    firstName: "First name",
    lastName: "Last name",
    contactName: "Contact person",
    email: "Email",
    phone: "Phone",
    vatId: "VAT number",
    registrationId: "Registration number",
    electronicAddress: "E-invoice address",
    street: "Street address",
    houseNumber: "House number",
    houseNumberSuffix: "Flat, or addition to the house number",
    postalCode: "Postal code",
    city: "City",
    region: "Region",
    country: "Country",
    locale: "Language",
    currency: "Currency",
    paymentTermDays: "Payment term",
  },
  products: {
    name: "Name",
    code: "Code",
    detail: "Details",
    unit: "Unit",
    unitPrice: "Price without VAT",
    grossPrice: "Price with VAT",
    priceQuantity: "Quantity that the price is for",
    priceIncludesVat: "Price includes VAT (yes or no)",
    currency: "Currency",
    vatRate: "VAT rate",
    vatCategory: "VAT category",
    exemptionReason: "Reason for the exemption",
  },
} as const;

export type ImportKindName = keyof typeof IMPORT_FIELDS;
export type CustomerField = keyof typeof IMPORT_FIELDS.customers;
export type ProductField = keyof typeof IMPORT_FIELDS.products;

export const IGNORE = "ignore";

/** After a field in `columns`, it makes the column count only in rows that have no other value for the field. */
export const WHERE_EMPTY = "?";

/** The fields that take the values of all their columns. */
export const REPEATABLE_FIELDS: string[] = ["street", "email"];

export const importQuerySchema = z.strictObject({
  dryRun: withDefault(z.stringbool(), false).meta({
    description: "Return the rows as read, and store nothing",
  }),
  existing: withDefault(z.enum(["keep", "update"]), "keep").meta({
    description: "What to do with a record that is saved already",
  }),
  badRows: withDefault(z.enum(["refuse", "skip"]), "refuse").meta({
    description: "With `skip`, rows that have errors are left out, and the others are imported",
  }),
  ...uploadAnswersSchema.shape,
  columns: optional(text(6000)).meta({
    description:
      "A field for each column in turn, with commas between. `ignore` leaves one out, an empty place keeps the guess, and `?` after a field uses the column only where the field is empty.",
    examples: ["name,,ignore,email"],
  }),
  decimalMark: optional(z.enum(["point", "comma"])).meta({ description: "For numbers such as 1,234" }),
  currency: optional(currencyField).meta({ description: "For prices with a sign such as $ or kr" }),
  rates: optional(z.enum(["percent", "fraction"])).meta({ description: "For VAT rates such as 0.24" }),
  rateNames: optional(text(6000)).meta({
    description: "For VAT rates given by a name or a code: the rate, the VAT category or `ignore` for each",
    examples: ["reduced-rate:10,T9:O"],
  }),
  country: optional(countryField).meta({
    description: "For customers that have none. By default, the organization's.",
  }),
});

const rowSchema = z.object({
  row: z.int().meta({ description: "As a spreadsheet numbers it" }),
  action: z.enum(["create", "update", "keep", "skip", "refuse"]).meta({
    description: "`keep` is saved already. `skip` repeats an earlier row.",
  }),
  record: z
    .record(z.string(), z.unknown())
    .meta({ description: "The customer or product, as far as it could be read" }),
  errors: z.array(z.object({ path: z.string(), message: z.string() })),
});

export const importResultSchema = z.object({
  ready: z
    .boolean()
    .meta({ description: "There is no question left, and no row is refused unless `badRows` is `skip`" }),
  questions: z.array(questionSchema),
  notes: z.array(z.string()).meta({ description: "What was filled in or passed over" }),
  encoding: z.string().optional().meta({ description: "Given when the file is not Unicode" }),
  columns: z.array(z.object({ header: z.string(), example: z.string(), field: z.string().nullable() })),
  counts: z.record(rowSchema.shape.action, z.int()),
  rows: z
    .array(rowSchema)
    .optional()
    .meta({ description: "In a dry run, all. Otherwise those that `badRows=skip` left out." }),
});

export type ImportQuery = z.output<typeof importQuerySchema>;
export type ImportRow = z.output<typeof rowSchema>;
export type ImportResult = z.output<typeof importResultSchema>;
