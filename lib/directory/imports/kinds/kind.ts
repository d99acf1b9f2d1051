import type { z } from "zod";
import type { Queryable } from "@/db/client";
import type { OrganizationRow } from "@/db/schema/organizations";
import type { Context } from "@/lib/platform/context";
import type { SheetTable } from "@/lib/platform/files/upload/find-table";
import type { Glossary } from "@/lib/platform/files/upload/glossary";
import { fold } from "@/lib/platform/search";
import type { RowReader } from "../row-reader";
import type { ImportKindName, ImportQuery } from "../schemas";

export interface ImportSettings {
  organization: OrganizationRow;
  query: ImportQuery;
  today: string;
}

export interface SavedRecord<Imported> {
  id: string;
  item: Imported;
}

/** All that differs between importing customers and importing products. */
export interface ImportKind<Imported, Field extends string = string> {
  name: ImportKindName;
  glossary: Glossary;
  /** The file must have a column for one of these. */
  nameFields: Field[];
  /** Rewrites what some program exports in a way of its own, so that each row stands alone. */
  prepare(table: SheetTable): SheetTable;
  schema: z.ZodType<Imported>;
  /** The record in the shape of the schema. Given a saved one, what the row leaves empty is taken from that. */
  read(row: RowReader<Field>, settings: ImportSettings, saved?: Imported): Record<string, unknown>;
  /** What a record is known by, from the surest to the loosest. No two different rows of a file may share the first. */
  keysOf(item: Imported): [string, ...(string | undefined)[]];
  /** Whether two records are different ones, although they share a looser key. */
  areApart(a: Imported, b: Imported): boolean;
  load(tx: Queryable, context: Context): Promise<SavedRecord<Imported>[]>;
  insert(tx: Queryable, context: Context, items: Imported[]): Promise<unknown>;
  update(context: Context, id: string, item: Imported): Promise<unknown>;
}

export function differ(a: string | undefined, b: string | undefined): boolean {
  return Boolean(a && b && a !== b);
}

/** Leaves out what is undefined, so that spreading it over a saved record clears nothing. */
export function withoutUndefined(values: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** A name without its letter case, accents, spacing and punctuation marks at the ends of words. */
export function nameKey(name: string): string {
  return fold(name)
    .replace(/[.,](?!\d)/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

export function nonBlankLines(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}
