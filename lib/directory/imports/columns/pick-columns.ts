import type { HeaderScope } from "@/lib/platform/files/upload/header-words";
import type { Question } from "@/lib/platform/files/upload/schemas";
import { hasValue, type SheetRow } from "@/lib/platform/files/upload/sheet";
import { REPEATABLE_FIELDS } from "../schemas";

/** Which column of a file holds which field. */
export interface FieldMapping {
  /** For each column. Null leaves it out. */
  fields: (string | null)[];
  /** The columns that each field of the row is read from. */
  columnsOf(row: SheetRow): Map<string, number[]>;
  questions: Question[];
  notes: string[];
}

export const ADDRESS_FIELDS = [
  "street",
  "houseNumber",
  "houseNumberSuffix",
  "postalCode",
  "city",
  "region",
  "country",
];

/** A column that a field may be read from. */
export interface FieldSource {
  column: number;
  field: string;
  /** The lowest that has a value in the row is read. */
  rank: number;
  scope: HeaderScope;
  /** Which of the file's addresses it is a part of. The lowest is preferred, and one with none is part of each. */
  address?: number;
}

/**
 * Gives a function that says which columns each field of a row is read from. A row's address is the first that it
 * has, taken whole, so that a home street never gets the office's city.
 */
export function columnPicker(unsorted: FieldSource[]): (row: SheetRow) => Map<string, number[]> {
  const sources = unsorted.toSorted((a, b) => a.rank - b.rank || a.column - b.column);
  const parts = new Set(sources.map(({ address, field }) => `${address} ${field}`));

  /** A lone "Postal code" beside "Billing street" and "Billing city" completes them. */
  function belongsTo(chosen: FieldSource | undefined, { address, field, scope }: FieldSource): boolean {
    if (!chosen || address === undefined || address === chosen.address) return true;
    const isNear = scope === "plain" || (chosen.scope === "plain" && ["billing", "business"].includes(scope));
    return isNear && scope !== chosen.scope && !parts.has(`${chosen.address} ${field}`);
  }

  return ({ cells }) => {
    const filled = sources.filter(({ column }) => hasValue(cells[column]));
    const [chosen] = filled
      .filter(
        ({ address, field }) => address !== undefined && ["street", "postalCode", "city"].includes(field),
      )
      .sort((a, b) => (a.address ?? 0) - (b.address ?? 0));
    const picked = new Map<string, number[]>();
    for (const { field, column } of filled.filter((source) => belongsTo(chosen, source))) {
      if (!picked.has(field)) picked.set(field, [column]);
      else if (REPEATABLE_FIELDS.includes(field)) picked.get(field)?.push(column);
    }
    // The country of a customer's other address is a better guess than the seller's own.
    const country = filled.find(({ field }) => field === "country");
    if (country && !picked.has("country")) picked.set("country", [country.column]);
    return picked;
  };
}
