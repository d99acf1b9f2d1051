import { z } from "zod";
import { optional, text, withDefault } from "@/lib/core/document/fields";
import { ID_PATTERN } from "./ids";

export const idField = z.string().regex(ID_PATTERN, "This is not an id that Arve gave out.");

export const listQueryFields = {
  search: optional(text(200)).meta({ description: "Words to find, in any script and letter case" }),
  limit: withDefault(z.coerce.number().int().min(1).max(200), 50),
  cursor: optional(idField).meta({ description: "The `nextCursor` of the page before" }),
};

export const archivableQuerySchema = z.strictObject({
  ...listQueryFields,
  archived: withDefault(z.stringbool(), false).meta({ description: "List the archived ones instead" }),
});

export type ArchivableQuery = z.output<typeof archivableQuerySchema>;

export interface Page<Item> {
  data: Item[];
  nextCursor: string | null;
}

export function pageSchema<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({ data: z.array(item), nextCursor: z.string().nullable() });
}

/** Takes a query's `limit + 1` items: the extra one only shows that there is another page. */
export function toPage<Item extends { id: string }>(items: Item[], limit: number): Page<Item> {
  const data = items.slice(0, limit);
  return { data, nextCursor: items.length > limit ? (data.at(-1)?.id ?? null) : null };
}
