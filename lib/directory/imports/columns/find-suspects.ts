import { sampleOf, type SheetColumn } from "@/lib/platform/files/upload/find-table";
import { PRICES } from "@/lib/platform/files/upload/glossary";
import { pricesMeant } from "@/lib/platform/files/upload/header-words";
import { mapWithPauses, type SheetRow } from "@/lib/platform/files/upload/sheet";
import type { ImportKind } from "../kinds/kind";
import { WHERE_EMPTY } from "../schemas";
import {
  CELL_PATTERNS,
  cluesIn,
  type HeaderClues,
  isSuggestedByCells,
  isSuggestedByHeader,
} from "./cell-looks";
import { ADDRESS_FIELDS } from "./pick-columns";

/** A column, and the fields that it may hold. */
export interface Suspect {
  column: SheetColumn;
  fields: string[];
}

/** For each row, the columns that each field is read from. */
type Picks = Map<SheetRow, Map<string, number[]>>;

/** One answer often settles the rest, so only a few are asked about at a time. */
const MAX_SUSPECTS = 4;

function rowsWithout(fields: string[], columns: SheetColumn[], picks: Picks): SheetRow[] {
  // "Amount" is only a second choice for the price, so keep looking for a better column.
  const isSure = (column: SheetColumn | undefined): boolean =>
    column !== undefined &&
    (fields !== PRICES ||
      column.answer !== "" ||
      column.meanings.some(({ isSecondChoice }) => !isSecondChoice));
  return [...picks].flatMap(([row, picked]) =>
    fields.some((field) => isSure(columns[picked.get(field)?.[0] ?? -1])) ? [] : row,
  );
}

/**
 * A column of another address, or of purchase prices, must not be offered to fill gaps in the field's own
 * column.
 */
function isRuledOut(
  field: string,
  { meanings }: SheetColumn,
  { isUnrelated }: HeaderClues,
  hasHeader: boolean,
): boolean {
  if (field === "country") return false;
  if (meanings.some((meaning) => ADDRESS_FIELDS.includes(meaning.field))) return true;
  return isUnrelated && (hasHeader || field !== "unitPrice");
}

/** The columns that are left out, although they look as if they held a field that matters and that some row lacks. */
export async function findSuspects(
  kind: Pick<ImportKind<object>, "name" | "glossary">,
  columns: SheetColumn[],
  fields: (string | null)[],
  picks: Picks,
): Promise<Suspect[]> {
  // A region may turn out to be the country, unless it is a code such as "CA".
  const isOpen = ({ index, texts }: SheetColumn): boolean =>
    fields[index] === null || (fields[index] === "region" && texts.every(({ length }) => length > 3));
  const candidates = await mapWithPauses(
    columns.filter((column) => column.answer === "" && column.texts.length > 0 && isOpen(column)),
    (column) => ({ column, clues: cluesIn(kind.glossary, column.header), fields: [] as string[] }),
  );

  for (const field of Object.keys(CELL_PATTERNS[kind.name])) {
    const alike = PRICES.includes(field) ? PRICES : [field];
    const lacking = rowsWithout(alike, columns, picks);
    const hasColumn = lacking.length < picks.size;
    const hasHeader = columns.some(({ meanings }) =>
      meanings.some((meaning) => alike.includes(meaning.field) && meaning.scope !== "unrelated"),
    );
    await mapWithPauses(candidates, ({ column, clues, fields: suspected }) => {
      const { index, header, meanings } = column;
      const texts = sampleOf(lacking, index);
      if (texts.length === 0 || isRuledOut(field, column, clues, hasHeader)) return;
      const unmapped = { header, texts, neighbours: [fields[index - 1], fields[index + 1]] };
      // Ignore what the cells look like if the field already has a column, or if this header names something else.
      const trustsCells =
        field === "country" || !(hasColumn || hasHeader || (meanings.length > 0 && field !== "email"));
      const isByHeader = fields[index] === null && isSuggestedByHeader(field, clues, unmapped);
      if (!isByHeader && !(trustsCells && isSuggestedByCells(kind.name, field, clues, unmapped))) return;
      const meant = alike === PRICES ? new Set([...pricesMeant(header), ...PRICES]) : alike;
      suspected.push(...[...meant].map((each) => (hasColumn ? each + WHERE_EMPTY : each)));
    });
  }

  const suspects = candidates.filter((candidate) => candidate.fields.length > 0);
  const related = suspects.filter(({ clues }) => !clues.isUnrelated);
  return (related.length > 0 ? related : suspects).slice(0, MAX_SUSPECTS);
}
