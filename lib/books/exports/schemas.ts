import { z } from "zod";
import { dateField, optional, text, withDefault } from "@/lib/core/document/fields";
import { VAT_CATEGORIES } from "@/lib/core/document/vat";

/** The accounting systems, each of which has a mapping. */
export const SYSTEMS = ["datev", "xero", "quickbooks", "netvisor"] as const;
export const EXPORT_FORMATS = ["csv", "xlsx", "json", ...SYSTEMS, "zip"] as const;

export const SYSTEM_NAMES = { datev: "DATEV", xero: "Xero", quickbooks: "QuickBooks", netvisor: "Netvisor" };

export const exportQuerySchema = z
  .strictObject({
    from: optional(dateField).meta({ description: "The earliest issue date" }),
    to: optional(dateField).meta({ description: "The latest issue date" }),
    format: withDefault(z.enum(EXPORT_FORMATS), "csv"),
    delimiter: withDefault(z.enum(["comma", "semicolon"]), "comma").meta({
      description: "For `csv` and the index of `zip`. With semicolons, amounts have a decimal comma.",
    }),
  })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ["to"],
    error: "The period ends before it begins.",
  });

/** The treatment of a document's cash rounding, which belongs to no VAT group. */
export const ROUNDING = "rounding";

export const SMALL_BUSINESS = "E small business";

/** The treatments that are not a category and a rate, with their names. */
export const NAMED_TREATMENTS: Record<string, string> = {
  "AE domestic": "Domestic reverse charge",
  "AE non-EU": "Reverse charge outside the EU",
  [SMALL_BUSINESS]: "Exempt as a small business",
  "O domestic": "Outside the scope of VAT, at home",
  "O EU": "Outside the scope of VAT, in the EU",
  [ROUNDING]: "Cash rounding",
};

const NAMED = Object.keys(NAMED_TREATMENTS);

/** "S 20 AT" is a rate of 20% that is, or may be, Austrian VAT. A named treatment has a rate of zero. */
export function parseTreatment(treatment: string): { category: string; rate: string; country?: string } {
  const [category = "", rate = "0", country] = treatment.split(" ");
  return NAMED.includes(treatment) ? { category, rate: "0" } : { category, rate, country };
}

/**
 * The plain category and rate: "S 20" for "S 20 AT". Each kind of reverse charge stays itself, since none is
 * a fallback for another.
 */
export function generalTreatment(treatment: string): string {
  const { category, rate } = parseTreatment(treatment);
  return category === "AE" || treatment === ROUNDING ? treatment : `${category} ${rate}`;
}

const RATE = String.raw`(0|[1-9]\d{0,2})(\.\d{0,9}[1-9])?`;

const treatmentField = z
  .string()
  .regex(
    new RegExp(`^(${NAMED.join("|")}|(${VAT_CATEGORIES.join("|")}) ${RATE}|S ${RATE} [A-Z]{2})$`),
    `This must be a VAT category and rate, such as "S 25.5", "S 20 AT" or "AE 0", or one of: ${NAMED.join(", ")}.`,
  );

const digits = (pattern: RegExp, message: string): z.ZodString => z.string().trim().regex(pattern, message);

function codesField(account: z.ZodString, taxCode: z.ZodString): z.ZodType<MappedCodes[]> {
  const codes = z.strictObject({
    treatment: treatmentField,
    account: optional(account),
    taxCode: optional(taxCode),
  });
  const isOnceEach = (rows: MappedCodes[]): boolean =>
    new Set(rows.map(({ treatment }) => treatment)).size === rows.length;
  return withDefault(z.array(codes).max(500).refine(isOnceEach, "A treatment is listed twice."), []);
}

export const USUAL_CUSTOMER_ACCOUNT = "10000";

/** DATEV's standard charts of accounts. */
export const CHARTS = ["SKR03", "SKR04"] as const;

const datevSchema = z
  .strictObject({
    adviserNumber: optional(digits(/^(?!1000$)[1-9]\d{3,6}$/, "This must be a number from 1001 to 9999999.")),
    clientNumber: optional(digits(/^[1-9]\d{0,4}$/, "This must be a number from 1 to 99999.")),
    chart: optional(z.enum(CHARTS)),
    fiscalYearStartMonth: optional(z.int().min(1).max(12)),
    customerAccount: optional(
      digits(/^[1-6]\d{4,8}$/, "This must have 5 to 9 digits, and begin with 1 to 6."),
    ),
    codes: codesField(
      digits(/^\d{1,8}$/, "This must be an account number."),
      digits(/^\d{1,4}$/, "This must have 1 to 4 digits."),
    ),
  })
  .superRefine(({ customerAccount = USUAL_CUSTOMER_ACCOUNT, codes }, context) => {
    for (const [index, { account = "" }] of codes.entries()) {
      if (account.length < customerAccount.length) continue;
      const message = "A ledger account is shorter than the customers' account.";
      context.addIssue({ code: "custom", path: ["codes", index, "account"], message });
    }
  });

const mappingSchema = z.strictObject({
  datev: datevSchema,
  xero: z.strictObject({ codes: codesField(text(10), text(50)) }),
  quickbooks: z.strictObject({ codes: codesField(text(100), text(100)) }),
  netvisor: z.strictObject({
    customerCode: optional(text(50)),
    productCode: optional(text(50)),
    codes: codesField(digits(/^\d{4,6}$/, "This must be an account number."), text(10)),
  }),
});

export const mappingChangesSchema = mappingSchema.partial();

const treatmentsSchema = z.array(
  z.object({
    treatment: z.string(),
    account: z.string().meta({ description: "Used unless the mapping sets one for this treatment" }),
    taxCode: z.string().meta({ description: "Used unless the mapping sets one for this treatment" }),
    fault: z.string().optional().meta({ description: "Why an export that holds this treatment is refused" }),
  }),
);

export const mappingViewSchema = z.object({
  mapping: mappingSchema.meta({ description: "What the organization has set" }),
  defaults: mappingSchema.meta({
    description:
      "The default settings. Its `codes` are deprecated: they tell fewer sales apart than an export does, so read `treatments`.",
  }),
  treatments: z
    .object({
      datev: treatmentsSchema,
      xero: treatmentsSchema,
      quickbooks: treatmentsSchema,
      netvisor: treatmentsSchema,
    })
    .meta({ description: "Each treatment in the organization's documents or mapping" }),
});

export interface Codes {
  account: string;
  taxCode: string;
}

export interface MappedCodes extends Partial<Codes> {
  treatment: string;
}

export type AccountingSystem = (typeof SYSTEMS)[number];
export type ChartOfAccounts = (typeof CHARTS)[number];
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
export type ExportQuery = z.output<typeof exportQuerySchema>;
export type Mapping = z.output<typeof mappingSchema>;
export type MappingView = z.output<typeof mappingViewSchema>;
