import { parseStored } from "@/lib/core/document/fields";
import { ArveError } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import { mapWithPauses, type SheetRow } from "@/lib/platform/files/upload/sheet";
import type { ImportKind, ImportSettings, SavedRecord } from "./kinds/kind";
import type { RowReader } from "./row-reader";
import type { ImportRow } from "./schemas";

/** Limits the comparisons for each key, so that thousands of records with one name do not take quadratic time. */
const MAX_NAMESAKES = 50;

/**
 * Matches each item to a saved record, trying the most reliable keys first. Each record is matched at most
 * once.
 */
function matchSaved<Imported>(
  kind: ImportKind<Imported>,
  items: Imported[],
  saved: SavedRecord<Imported>[],
): Map<Imported, SavedRecord<Imported>> {
  const matches = new Map<Imported, SavedRecord<Imported>>();
  const keysByItem = new Map(items.map((item) => [item, kind.keysOf(item)]));
  const unpaired = new Map(saved.map((record) => [record, kind.keysOf(record.item)]));
  const [someKeys = []] = keysByItem.values();

  for (const level of someKeys.keys()) {
    const byKey = new Map<string | undefined, SavedRecord<Imported>[]>();
    for (const [record, keys] of unpaired) {
      const namesakes = byKey.get(keys[level]) ?? [];
      if (keys[level] && namesakes.length < MAX_NAMESAKES) byKey.set(keys[level], [...namesakes, record]);
    }
    for (const [item, keys] of keysByItem) {
      const match = byKey
        .get(keys[level])
        ?.find((record) => unpaired.has(record) && (level === 0 || !kind.areApart(item, record.item)));
      if (!match) continue;
      matches.set(item, match);
      unpaired.delete(match);
      keysByItem.delete(item);
    }
  }
  return matches;
}

export interface PlannedRow<Imported> extends ImportRow {
  item?: Imported;
  savedId?: string;
}

interface PlanOptions<Imported> {
  rows: SheetRow[];
  readerOf(row: SheetRow): RowReader<string>;
  settings: ImportSettings;
  saved: SavedRecord<Imported>[];
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Says for each row what importing it would do. */
export async function planRows<Imported extends Record<string, unknown>>(
  kind: ImportKind<Imported>,
  { rows, readerOf, settings, saved }: PlanOptions<Imported>,
): Promise<PlannedRow<Imported>[]> {
  function read(row: SheetRow, over?: Imported): PlannedRow<Imported> {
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

  const firsts = new Map<string, PlannedRow<Imported>>();
  function checkRepeat(planned: PlannedRow<Imported>): PlannedRow<Imported> {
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

  const fresh = await mapWithPauses(rows, (row) => ({ source: row, planned: checkRepeat(read(row)) }));
  const matches = matchSaved(
    kind,
    fresh.flatMap(({ planned }) => (planned.item ? [planned.item] : [])),
    saved,
  );
  return mapWithPauses(fresh, ({ source, planned }) => {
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
