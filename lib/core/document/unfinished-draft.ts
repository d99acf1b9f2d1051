import { z } from "zod";
import { type Draft, draftSchema, type NewDraft, newDraftSchema } from "./draft";
import { optional } from "./fields";
import { type Line, lineSchema, MAX_LINES } from "./invoice";
import { addressSchema, type Party, partySchema, paymentSchema } from "./party";

/** The fields of a new draft, of which any may be missing or wrong. */
export const unfinishedDraftSchema = z.strictObject({
  ...(Object.fromEntries(
    Object.keys(newDraftSchema.shape).map((field) => [field, z.unknown().optional()]),
  ) as Record<keyof NewDraft, z.ZodOptional<z.ZodUnknown>>),
  customerId: newDraftSchema.shape.customerId,
  lines: optional(z.array(z.unknown()).max(MAX_LINES)),
});

export type UnfinishedDraft = z.output<typeof unfinishedDraftSchema>;

const PLACEHOLDER_TEXT = "…";

function fieldsOf(typed: unknown): Record<string, unknown> {
  return typeof typed === "object" && typed !== null ? { ...typed } : {};
}

/** Keeps each valid field, and replaces any other with its placeholder or default. A list keeps its valid entries. */
function keepValid<Schema extends z.ZodObject>(
  schema: Schema,
  typed: unknown,
  placeholders: Partial<z.output<Schema>> = {},
): z.output<Schema> {
  const given = fieldsOf(typed);
  const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => {
    const value = given[name];
    const usable = Array.isArray(value) ? value.filter((entry) => field.safeParse([entry]).success) : value;
    const read = usable === undefined || usable === null ? undefined : field.safeParse(usable).data;
    return [name, read ?? fieldsOf(placeholders)[name] ?? field.safeParse(undefined).data];
  });
  return Object.fromEntries(fields) as z.output<Schema>;
}

function keepValidLine(typed: unknown): Line {
  const vat = { category: "S", rate: "0" } as const;
  return (
    lineSchema.safeParse(typed).data ??
    keepValid(lineSchema, typed, { description: PLACEHOLDER_TEXT, quantity: "0", unitPrice: "0", vat })
  );
}

export function keepValidBuyer(typed: unknown, country: string): Party {
  const address = keepValid(addressSchema, fieldsOf(typed).address, { country });
  return keepValid(partySchema, typed, { name: PLACEHOLDER_TEXT, address });
}

/** Turns a half-typed draft into a valid one, for the preview and the running totals. It is never stored. */
export function keepValidDraft(
  { lines, ...typed }: Record<string, unknown> & { lines?: unknown[] },
  placeholders: Pick<Draft, "buyer" | "locale" | "currency">,
): Draft {
  return {
    ...keepValid(draftSchema, typed, { ...placeholders, payment: keepValid(paymentSchema, typed.payment) }),
    lines: (lines?.length ? lines : [{}]).map(keepValidLine),
  };
}
