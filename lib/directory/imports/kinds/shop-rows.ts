import type { SheetTable } from "@/lib/platform/files/upload/find-table";
import { flagNamed, looseKey } from "@/lib/platform/files/upload/names";
import type { SheetRow } from "@/lib/platform/files/upload/sheet";

const textAt = (row: SheetRow | undefined, column: number): string => row?.cells[column]?.text ?? "";

function withText(row: SheetRow, column: number, text: string): SheetRow {
  if (column < 0) return row;
  const length = Math.max(row.cells.length, column + 1);
  const cells = Array.from({ length }, (_, index) => row.cells[index] ?? { text: "" });
  return { ...row, cells: cells.with(column, { text }) };
}

/**
 * Shared text is copied to many rows, so it is cut at one over the longest product name, which still fails
 * validation.
 */
const MAX_SHARED_LENGTH = 1001;

/** Shopify gives the title only in a product's first row. The next ones are its variants, or just pictures. */
function nameVariants(table: SheetTable, names: string[]): SheetTable {
  const handle = names.findIndex((name) => /^(url)?handle$/.test(name));
  const title = names.indexOf("title");
  if (handle < 0 || title < 0) return table;
  const columnsLike = (pattern: RegExp): number[] =>
    [...names.keys()].filter((column) => pattern.test(names[column] ?? ""));
  const [options, own] = [columnsLike(/^option\dvalue$/), columnsLike(/^option\dvalue$|sku|price|^title$/)];

  const titles = new Map<string, string>();
  const rows = table.rows.flatMap((row) => {
    const key = textAt(row, handle);
    if (titles.has(key) && own.every((column) => !textAt(row, column))) return [];
    const shared = textAt(row, title) || titles.get(key);
    if (!shared) return row;
    if (key) titles.set(key, shared.slice(0, MAX_SHARED_LENGTH));
    const variant = options
      .map((column) => textAt(row, column))
      .filter((text) => text && text !== "Default Title");
    return withText(row, title, variant.length > 0 ? `${shared} – ${variant.join(" / ")}` : shared);
  });
  const pictures = rows.length < table.rows.length ? ["Rows that only add a picture are left out."] : [];
  return { ...table, rows, notes: [...table.notes, ...pictures] };
}

/** In WooCommerce, a variation whose tax class is "parent" has that of the product in its Parent column. */
function inheritTaxClass(table: SheetTable, names: string[]): SheetTable {
  const [taxClass = -1, parent = -1, id = -1, sku = -1] = ["taxclass", "parent", "id", "sku"].map((name) =>
    names.indexOf(name),
  );
  if (taxClass < 0 || parent < 0) return table;
  const products = new Map(
    table.rows.flatMap((row) => [[`id:${textAt(row, id)}`, row] as const, [textAt(row, sku), row] as const]),
  );
  products.delete("");
  const rows = table.rows.map((row) => {
    const source = textAt(row, taxClass) === "parent" ? products.get(textAt(row, parent)) : undefined;
    return source ? withText(row, taxClass, textAt(source, taxClass).slice(0, MAX_SHARED_LENGTH)) : row;
  });
  return { ...table, rows };
}

/** Shops mark a product without VAT in a column of its own. That becomes a rate's name, which is asked about. */
function markUntaxed(table: SheetTable, names: string[]): SheetTable {
  const flag = names.findIndex((name) => /^((variant)?taxable|chargetax|taxstatus|steuerstatus)$/.test(name));
  const isUntaxed = (row: SheetRow): boolean => flagNamed(textAt(row, flag)) === "no";
  if (flag < 0 || !table.rows.some(isUntaxed)) return table;
  const taxClass = names.findIndex((name) => /^(taxclass|steuerklasse)$/.test(name));
  const rate = taxClass < 0 ? flag : taxClass;
  const rows = table.rows.map((row) => {
    if (isUntaxed(row)) return withText(row, rate, "Not taxable");
    return rate === flag ? withText(row, flag, "") : row;
  });
  return { ...table, rows, readAs: table.headers.with(rate, "Tax class") };
}

/**
 * A point-of-sale export may have a yes/no column for each rate, such as "Tax - VAT (20%)". They are merged
 * into one.
 */
function gatherRates(table: SheetTable): SheetTable {
  const columns = [...table.headers.keys()].filter(
    (column) =>
      /^tax\b.*\d ?%/i.test(table.headers[column] ?? "") &&
      table.rows.every((row) => /^(y|n|yes|no|)$/i.test(textAt(row, column))),
  );
  const [first] = columns;
  if (first === undefined) return table;
  const rows = table.rows.map((row) => {
    const marked = columns.filter((column) => /^y/i.test(textAt(row, column)));
    return withText(
      row,
      first,
      marked
        .map((column) => table.headers[column])
        .join(" + ")
        .slice(0, MAX_SHARED_LENGTH) || "Not taxable",
    );
  });
  return { ...table, rows, readAs: table.headers.with(first, "Tax class") };
}

/** Stripe's `unit_amount` is in cents, so it is read as the price only if the user says so. */
function markCents(table: SheetTable): SheetTable {
  const column = table.headers.indexOf("unit_amount");
  if (column < 0 || table.rows.some((row) => /[.,]/.test(textAt(row, column)))) return table;
  return { ...table, readAs: (table.readAs ?? table.headers).with(column, "Price (cents)") };
}

export function expandShopRows(table: SheetTable): SheetTable {
  const names = table.headers.map(looseKey);
  return [nameVariants, inheritTaxClass, markUntaxed, gatherRates, markCents].reduce(
    (each, step) => step(each, names),
    table,
  );
}
