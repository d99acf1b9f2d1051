import { z } from "zod";
import { recipientsField } from "@/lib/accounts/outbox/schemas";
import { dateField, optional, withDefault } from "@/lib/core/document/fields";
import { FREQUENCIES, REPORT_KINDS, type ReportKind } from "@/lib/core/enums";
import { idField, listQueryFields } from "@/lib/core/paging";

const REPORT_STATUSES = ["queued", "running", "ready", "failed", "expired"] as const;

export const REPORT_TITLES: Record<ReportKind, string> = {
  vat: "VAT report",
  "sales-ledger": "Sales ledger",
  receivables: "Aged receivables",
  statement: "Statement of account",
  bundle: "Invoice bundle",
};

/** The largest report: its documents or entries, and for a bundle its files. */
export const REPORT_LIMITS = { entries: 200_000, bundle: 5000 };

const scopeFields = {
  kind: z.enum(REPORT_KINDS),
  customerId: optional(idField).meta({ description: "Whose statement it is" }),
};

function checkCustomer(
  { kind, customerId }: { kind: ReportKind; customerId?: string },
  issues: z.RefinementCtx,
): void {
  if ((kind === "statement") === (customerId !== undefined)) return;
  const message = customerId ? "Only a statement is for one customer." : "Choose whose statement it is.";
  issues.addIssue({ code: "custom", path: ["customerId"], message });
}

export const reportRequestSchema = z
  .strictObject({
    ...scopeFields,
    from: optional(dateField).meta({ description: "The first day. `receivables` does not use it." }),
    to: optional(dateField).meta({ description: "The last day, or the day that `receivables` are aged at" }),
    invoiceIds: optional(
      z
        .array(idField)
        .min(1)
        .max(REPORT_LIMITS.bundle, `A bundle holds at most ${REPORT_LIMITS.bundle} documents.`),
    ).meta({ description: "What a `bundle` holds, in place of a period" }),
    notify: withDefault(z.boolean(), true).meta({
      description: "Whether to email the link to the person who asks, or for an API key to the owners",
    }),
  })
  .superRefine(checkCustomer)
  .superRefine(({ kind, from, to, invoiceIds }, issues) => {
    const refuse = (path: string, message: string): void =>
      issues.addIssue({ code: "custom", path: [path], message });
    if (invoiceIds) {
      if (kind !== "bundle") refuse("invoiceIds", "Only a bundle takes a selection.");
      else if (from ?? to) refuse("invoiceIds", "Give a period or a selection, not both.");
      return;
    }
    if (!from && kind !== "receivables") refuse("from", "This is required.");
    if (!to) refuse("to", "This is required.");
    if (from && to && from > to) refuse("to", "The period ends before it begins.");
  });

const sharedAnswerFields = {
  id: z.string(),
  kind: z.enum(REPORT_KINDS),
  customerId: z.string().nullable(),
  customerName: z.string().nullable(),
  createdAt: z.iso.datetime(),
};

export const reportSummarySchema = z.object({
  ...sharedAnswerFields,
  from: z.iso.date().nullable(),
  to: z.iso.date(),
  invoiceIds: z.array(z.string()).nullable(),
  status: z.enum(REPORT_STATUSES).meta({ description: "An `expired` report's file has been cleaned up" }),
  progress: z.int().meta({ description: "From 0 to 100" }),
  cause: z.string().nullable().meta({ description: "Why it failed" }),
  reused: z.boolean().meta({ description: "Its file was made for an identical request over the same data" }),
  file: z.object({ size: z.int(), pages: z.int(), keptUntil: z.iso.datetime() }).nullable(),
  notify: z.boolean().meta({
    description: "Whether its link is emailed. False also past the day's limit on such emails.",
  }),
  requestedBy: z.string(),
});

export const reportSchema = reportSummarySchema.extend({
  downloadUrl: z
    .string()
    .optional()
    .meta({ description: "When it is ready. Each reading signs a fresh one." }),
  downloadExpiresAt: z.iso.datetime().optional(),
});

export const reportQuerySchema = z.strictObject({
  limit: listQueryFields.limit,
  cursor: listQueryFields.cursor,
});

export const newScheduleSchema = z
  .strictObject({
    ...scopeFields,
    frequency: z.enum(FREQUENCIES),
    recipients: recipientsField.refine((addresses) => addresses.length > 0, "Give at least one address."),
  })
  .superRefine(checkCustomer);

export const scheduleSchema = z.object({
  ...sharedAnswerFields,
  frequency: z.enum(FREQUENCIES),
  recipients: z.array(z.string()),
  nextRunOn: z.iso
    .date()
    .meta({ description: "In the organization's time zone. It covers the period before." }),
});

export type ReportRequest = z.output<typeof reportRequestSchema>;
export type ReportSummary = z.output<typeof reportSummarySchema>;
export type Report = z.output<typeof reportSchema>;
export type ReportQuery = z.output<typeof reportQuerySchema>;
export type NewSchedule = z.output<typeof newScheduleSchema>;
export type ReportSchedule = z.output<typeof scheduleSchema>;

/** All that decides what a report says, besides the books themselves. */
export type ReportScope = Pick<ReportSummary, "kind" | "from" | "to" | "customerId" | "invoiceIds">;
