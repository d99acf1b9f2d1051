import { z } from "zod";
import { COUNTRIES, CURRENCIES } from "./currency";
import { decimal, ZERO } from "./decimal";

/** Not a space, a control, a joiner, a direction mark or the like, nor Braille's empty cell. */
const VISIBLE = /[^\s\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** Whether a reader would see nothing there. */
export function isBlank(value: unknown): boolean {
  return value === null || (typeof value === "string" && !VISIBLE.test(value));
}

/** A NUL is a sign of broken data, so it is kept for the field to refuse. */
function unlessBlank(value: unknown): unknown {
  return isBlank(value) && !String(value).includes("\0") ? undefined : value;
}

/** A field that may be left out. Forms and serializers say so with "" and null, so those count too. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | undefined>> {
  return z.preprocess(unlessBlank, schema.optional()).optional();
}

/** As `optional`, with a value for when it is left out. */
export function withDefault<Schema extends z.ZodType>(
  schema: Schema,
  fallback: z.util.NoUndefined<z.output<Schema>>,
): z.ZodType<z.util.NoUndefined<z.output<Schema>>> {
  return z.preprocess(unlessBlank, schema.default(fallback));
}

/** Text in any script. NUL and half a surrogate pair are not text, and Postgres cannot hold them. */
export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .refine((value) => !isBlank(value), "This is required.")
    .refine((value) => !value.includes("\0"), "This holds a NUL character (U+0000).")
    .refine((value) => value.isWellFormed(), "This holds half of a surrogate pair, which is no character.");
}

/**
 * The first release accepted names and descriptions of only invisible characters. This replaces them with "…",
 * so that such a stored record can still be credited, copied, changed or archived.
 */
export function fillStoredBlanks(schema: z.ZodType, stored: object): unknown {
  const result = schema.safeParse(stored);
  if (result.success) return stored;
  const faulty = new Set(result.error.issues.map(({ path }) => path.join(".")));
  const mend = (value: unknown, path: string[]): unknown => {
    if (typeof value === "string") return isBlank(value) && faulty.has(path.join(".")) ? "…" : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((entry, index) => mend(entry, [...path, String(index)]));
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mend(part, [...path, key])]));
  };
  return mend(stored, []);
}

export function parseStored<Schema extends z.ZodType>(schema: Schema, stored: object): z.output<Schema> {
  return schema.safeParse(stored).data ?? schema.parse(fillStoredBlanks(schema, stored));
}

const NOT_A_DECIMAL =
  "This must be a decimal such as 12.50, with at most 15 digits before the point and 10 after.";

/** A number is exactly what was sent, since `readJson` leaves any that a float would change as text. */
function spellOut(value: string | number): string {
  return typeof value === "string" ? value.trim() : decimal(String(value)).toFixed();
}

export const decimalField = z
  .union([z.string(), z.number()], {
    error: ({ input }) => (input === undefined ? undefined : NOT_A_DECIMAL),
  })
  .transform(spellOut)
  .pipe(z.string().regex(/^-?\d{1,15}(\.\d{1,10})?$/, { error: NOT_A_DECIMAL, abort: true }));

export const positiveDecimalField = decimalField.refine(
  (value) => decimal(value).gt(ZERO),
  "This must be above zero.",
);

export const dateField = z.iso
  .date({
    error: ({ input }) =>
      input === undefined ? undefined : "This must be a real date, written as 2026-12-31.",
    abort: true,
  })
  .refine((date) => date >= "1900" && date < "3000", "The year must be between 1900 and 2999.");

function codeField(codes: readonly string[], message: string): z.ZodString {
  const known = new Set(codes);
  return z
    .string()
    .trim()
    .toUpperCase()
    .refine((code) => known.has(code), message);
}

export const currencyField = codeField(CURRENCIES, "This must be an ISO 4217 currency code, such as EUR.");
export const countryField = codeField(COUNTRIES, "This must be an ISO 3166 country code, such as FI.");

export const localeField = z
  .string()
  .max(64)
  .transform((tag, context) => {
    try {
      return new Intl.Locale(tag.trim().replaceAll("_", "-")).toString();
    } catch {
      context.addIssue({
        code: "custom",
        message: "This must be a BCP 47 language tag, such as en or de-AT.",
      });
      return z.NEVER;
    }
  })
  .pipe(z.string());

// Letters of any script, but nothing that could start a second address or header.
const EMAIL_ADDRESS = /^[\p{L}\p{M}\p{N}.!#$%&'*+/=?^_`{|}~-]+@[\p{L}\p{M}\p{N}-]+(\.[\p{L}\p{M}\p{N}-]+)+$/u;

export const emailField = z
  .string()
  .trim()
  .max(254, { abort: true })
  .refine((address) => EMAIL_ADDRESS.test(address), "This must be an email address.")
  .meta({ format: "idn-email" });

type Shape = Record<string, z.ZodType>;

type Change<Field extends z.ZodType> = Field extends z.ZodOptional ? z.output<Field> | null : z.output<Field>;

export type Patch<Fields extends Shape> = { [Key in keyof Fields]?: Change<Fields[Key]> };

/** The body of a PATCH: a field that is named is replaced whole, and null or "" clears an optional one. */
export function patchSchema<Fields extends Shape>(fields: Fields): z.ZodType<Patch<Fields>> {
  const changes = Object.entries(fields).map(([key, field]) => {
    const clearable = z.preprocess((value) => (isBlank(value) ? null : value), field.nullable());
    // `nonoptional` hides a field's default from Zod, which would otherwise fill it in and so reset the field.
    const change = (field instanceof z.ZodOptional ? clearable : field).nonoptional();
    return [key, change.optional()] as const;
  });
  return z.strictObject(Object.fromEntries(changes)) as z.ZodType<Patch<Fields>>;
}
