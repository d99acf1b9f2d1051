import { z } from "zod";
import {
  currencyField,
  dateField,
  decimalField,
  localeField,
  optional,
  positiveDecimalField,
  text,
  withDefault,
} from "./fields";
import { partySchema, paymentSchema } from "./party";
import { vatSchema } from "./vat";

export const MAX_LINES = 10_000;
const MAX_ADJUSTMENTS = 100;

export const DOCUMENT_TYPES = ["invoice", "credit_note"] as const;

const adjustmentFields = {
  percent: optional(decimalField),
  amount: optional(decimalField),
  reason: optional(text(1000)),
};

function requirePercentOrAmount(
  { percent, amount }: { percent?: string; amount?: string },
  context: z.RefinementCtx,
): void {
  if ((percent === undefined) !== (amount === undefined)) return;
  context.addIssue({ code: "custom", path: ["amount"], message: "Give either a percent or an amount." });
}

/** An allowance or a charge. */
const lineAdjustmentSchema = z.strictObject(adjustmentFields).superRefine(requirePercentOrAmount);

const documentAdjustmentSchema = z
  .strictObject({ ...adjustmentFields, vat: optional(vatSchema) })
  .superRefine(requirePercentOrAmount);

const unitField = z
  .string()
  .trim()
  .toUpperCase()
  .regex(/^[A-Z0-9]{2,3}$/, "This must be a UN/ECE Recommendation 20 code, such as C62, HUR or KGM.");

export const lineSchema = z.strictObject({
  description: text(10_000),
  detail: optional(text(100_000)),
  quantity: decimalField,
  unit: withDefault(unitField, "C62"),
  unitPrice: decimalField,
  baseQuantity: withDefault(positiveDecimalField, "1"),
  vat: vatSchema,
  allowances: withDefault(z.array(lineAdjustmentSchema).max(MAX_ADJUSTMENTS), []),
  charges: withDefault(z.array(lineAdjustmentSchema).max(MAX_ADJUSTMENTS), []),
});

const ENTRIES_REPORTED_IN_FULL = 2000;
const FAULTY_LINES_REPORTED = 20;

function entriesIn(line: unknown): number {
  const lists = Object.values(typeof line === "object" ? (line ?? {}) : {}).filter((part) =>
    Array.isArray(part),
  );
  return lists.reduce((count, list) => count + list.length, 1);
}

/** Describing every fault of a long invoice could take seconds and hundreds of megabytes. */
function upToEnoughFaults(lines: unknown[]): unknown[] {
  if (lines.reduce<number>((count, line) => count + entriesIn(line), 0) <= ENTRIES_REPORTED_IN_FULL)
    return lines;
  let faulty = 0;
  const last = lines.findIndex((line) => !z.validate(lineSchema, line) && ++faulty === FAULTY_LINES_REPORTED);
  return last === -1 ? lines : lines.slice(0, last + 1);
}

// Counted before any line is read, so that too many lines are refused at once.
const linesField = z.preprocess((lines, context): unknown => {
  if (!Array.isArray(lines)) return lines;
  if (lines.length <= MAX_LINES) return upToEnoughFaults(lines);
  context.addIssue({ code: "custom", message: `An invoice may have at most ${MAX_LINES} lines.` });
  return lines;
}, z.array(lineSchema).min(1, "An invoice needs at least one line.").max(MAX_LINES));

const numberField = text(100);

export const invoiceSchema = z.strictObject({
  type: withDefault(z.enum(DOCUMENT_TYPES), "invoice"),
  number: numberField,
  issueDate: dateField,
  dueDate: optional(dateField),
  supplyDate: optional(dateField),
  precedingInvoice: optional(z.strictObject({ number: numberField, issueDate: optional(dateField) })),
  locale: withDefault(localeField, "en"),
  secondLocale: optional(localeField),
  pageSize: withDefault(z.enum(["A4", "LETTER"]), "A4"),
  currency: currencyField,
  taxCurrency: optional(z.strictObject({ code: currencyField, rate: positiveDecimalField })),
  seller: partySchema,
  buyer: partySchema,
  buyerReference: optional(text(500)),
  pricesIncludeVat: withDefault(z.boolean(), false),
  lines: linesField,
  allowances: withDefault(z.array(documentAdjustmentSchema).max(MAX_ADJUSTMENTS), []),
  charges: withDefault(z.array(documentAdjustmentSchema).max(MAX_ADJUSTMENTS), []),
  prepaidAmount: optional(decimalField),
  roundTo: optional(positiveDecimalField),
  roundingAmount: optional(decimalField),
  payment: optional(paymentSchema),
  notes: optional(text(100_000)),
});

export type Invoice = z.output<typeof invoiceSchema>;
export type DocumentType = Invoice["type"];
export type Line = z.output<typeof lineSchema>;
export type LineAdjustment = z.output<typeof lineAdjustmentSchema>;
export type DocumentAdjustment = z.output<typeof documentAdjustmentSchema>;

/** An invoice that may still be a draft, whose number is null. */
export type InvoiceOrDraft = Omit<Invoice, "number"> & { number: string | null };
