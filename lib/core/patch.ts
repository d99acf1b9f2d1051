import { z } from "zod";
import { isBlank } from "@/lib/core/document/fields";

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
