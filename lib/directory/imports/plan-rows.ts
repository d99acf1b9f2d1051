import { parseStored } from "@/lib/core/document/fields";
import { ArveError } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import { mapInStretches, type Row } from "@/lib/platform/files/upload/sheet";
import type { Kind, Saved, Settings } from "./kinds/kind";
import { matchSaved } from "./match-saved";
import type { ImportRow } from "./schemas";
import type { RowReader } from "./row-reader";

export interface PlannedRow<Item> extends ImportRow {
  item?: Item;
  savedId?: string;
}

interface PlanOptions<Item> {
  rows: Row[];
  readerOf(row: Row): RowReader<string>;
  settings: Settings;
  saved: Saved<Item>[];
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Says for each row what importing it would do. */
export async function planRows<Item extends Record<string, unknown>>(
  kind: Kind<Item>,
  { rows, readerOf, settings, saved }: PlanOptions<Item>,
): Promise<PlannedRow<Item>[]> {
  function read(row: Row, over?: Item): PlannedRow<Item> {
    const reader = readerOf(row);
    const record = kind.read(reader, settings, over);
    try {
      const item = validate(kind.schema, record);
      if (reader.errors.length === 0)
        return { row: row.number, action: "create", record: item, errors: [], item };
    } catch (error) {
      if (!(error instanceof ArveError)) throw error;
      for (const { path, message } of error.fields) reader.refuse(path, message);
    }
    return { row: row.number, action: "refuse", record, errors: reader.errors };
  }

  const firsts = new Map<string, PlannedRow<Item>>();
  function checkRepeat(planned: PlannedRow<Item>): PlannedRow<Item> {
    if (!planned.item) return planned;
    const [key] = kind.keysOf(planned.item);
    const first = firsts.get(key) ?? planned;
    firsts.set(key, first);
    if (first === planned) return planned;
    const { row, record } = planned;
    if (isSame(first.record, record)) return { row, record, action: "skip", errors: [] };
    return {
      row,
      record,
      action: "refuse",
      errors: [
        {
          path: "",
          message: `This is the same as row ${first.row}, with other details. Remove one of them.`,
        },
      ],
    };
  }

  const fresh = await mapInStretches(rows, (row) => ({ source: row, planned: checkRepeat(read(row)) }));
  const matches = matchSaved(
    kind,
    fresh.flatMap(({ planned }) => (planned.item ? [planned.item] : [])),
    saved,
  );
  return mapInStretches(fresh, ({ source, planned }) => {
    const match = planned.item && matches.get(planned.item);
    if (!match) return planned;
    if (settings.query.existing === "keep") return { ...planned, action: "keep" };
    const updated = read(source, match.item);
    if (!updated.item) return updated;
    return {
      ...updated,
      action: isSame(updated.item, parseStored(kind.schema, match.item)) ? "keep" : "update",
      savedId: match.id,
    };
  });
}
