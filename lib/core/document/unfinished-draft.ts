import type { z } from "zod";
import type { Draft } from "./draft";
import { type Line, lineSchema } from "./invoice";
import { addressSchema, type Party, partySchema, paymentSchema } from "./party";
import { draftSchema } from "@/lib/sales/invoices/schemas";

const UNTYPED = "…";

function fieldsOf(typed: unknown): Record<string, unknown> {
  return typeof typed === "object" && typed !== null ? { ...typed } : {};
}

/** Each field that is valid, and for any other its stand-in or its default. A list keeps its valid entries. */
function keepValid<Schema extends z.ZodObject>(
  schema: Schema,
  typed: unknown,
  standIns: Partial<z.output<Schema>> = {},
): z.output<Schema> {
  const given = fieldsOf(typed);
  const fields = Object.entries<z.ZodType>(schema.shape).map(([name, field]) => {
    const value = given[name];
    const usable = Array.isArray(value) ? value.filter((entry) => field.safeParse([entry]).success) : value;
    const read = usable === undefined || usable === null ? undefined : field.safeParse(usable).data;
    return [name, read ?? fieldsOf(standIns)[name] ?? field.safeParse(undefined).data];
  });
  return Object.fromEntries(fields) as z.output<Schema>;
}

function keepValidLine(typed: unknown): Line {
  const vat = { category: "S", rate: "0" } as const;
  return (
    lineSchema.safeParse(typed).data ??
    keepValid(lineSchema, typed, { description: UNTYPED, quantity: "0", unitPrice: "0", vat })
  );
}

export function keepValidBuyer(typed: unknown, country: string): Party {
  const address = keepValid(addressSchema, fieldsOf(typed).address, { country });
  return keepValid(partySchema, typed, { name: UNTYPED, address });
}

/** Makes a draft of one that is half typed. It is only ever shown, and never stored. */
export function keepValidDraft(
  { lines, ...typed }: Record<string, unknown> & { lines?: unknown[] },
  standIns: Pick<Draft, "buyer" | "locale" | "currency">,
): Draft {
  return {
    ...keepValid(draftSchema, typed, { ...standIns, payment: keepValid(paymentSchema, typed.payment) }),
    lines: (lines?.length ? lines : [{}]).map(keepValidLine),
  };
}
