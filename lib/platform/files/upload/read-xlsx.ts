import { decimal, round, shift } from "@/lib/core/document/decimal";
import { ArveError } from "@/lib/core/errors";
import { MAX_COLUMNS } from "@/lib/directory/imports/schemas";
import { type Cell, overLimit, type Row, type Sheet, sizeGuard, tidy, unreadable } from "./sheet";
import { type Element, find, openPackage, type Part } from "./workbook-parts";

// After ECMA-376. The libraries for this drop a cell's format, which is what makes 100 into 00100 and 0.24 into 24%.

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const BUILT_IN_FORMATS: Record<string, string> = {
  9: "0%",
  10: "0.00%",
  14: "d-m-y",
  15: "d-m-y",
  16: "d-m",
  17: "m-y",
  22: "d-m-y",
};

/** Excel shows 15 digits. Those after them are the noise of a float. */
const SHOWN_DIGITS = 15;
const MAX_DECIMALS = 10;
/** As in Excel. A format is searched again for each cell that has it. */
const MAX_FORMAT_LENGTH = 255;

function unescape(text = ""): string {
  return text
    .replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (whole, code?: string, name: string = "") =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
    )
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Text that is partly bold comes in runs. */
function richText(element: Element | undefined): string {
  return [...find(element, "t"), ...find(element, "r", "t")].map((run) => unescape(run["#text"])).join("");
}

/** A format names its currency as in [$kr-41D], or shows it as a literal. */
const CURRENCY_IN_FORMAT = /\[\$([^\]-]+)|"\s*([A-Z]{3}|kr|zł|Kč|Ft)\.?\s*"|(?<!\[)(\p{Sc})/u;

function numberCell(stored: string, format: string): Cell {
  const [positive = ""] = format.replace(/\[[^[\]]*\]/g, "").split(";");
  const symbols = positive.replace(/"[^"]*"|[\\_*]./g, "");
  if (/[dmy]/i.test(symbols))
    return { text: stored, fault: "The spreadsheet has made a date of this. Type it again as text." };
  const value = round(decimal(stored).prec(SHOWN_DIGITS), MAX_DECIMALS);
  if (symbols.includes("%")) return { text: `${shift(value, 2).toFixed()}%`, isNumber: true };

  const sign = CURRENCY_IN_FORMAT.exec(format)?.slice(1).find(Boolean);
  if (sign) return { text: `${value.toFixed()} ${sign}`, isNumber: true };

  const [text, mask] = [value.toFixed(), positive.replace(/["\\]/g, "")];
  if (!/^\d+$/.test(text) || !/^0[0 -]*0$/.test(mask)) return { text, isNumber: true };
  const digits = [...text.padStart(mask.replace(/\D/g, "").length, "0")];
  const extra = digits.splice(0, digits.length - mask.replace(/\D/g, "").length).join("");
  return { text: extra + mask.replace(/0/g, () => digits.shift() ?? ""), isNumber: true };
}

function readCell(cell: Element, strings: string[], formats: string[]): Cell {
  const { t: type = "n", s: style = "0" } = cell.$ ?? {};
  const stored = find(cell, "v")[0]?.["#text"]?.trim() ?? "";
  if (type === "inlineStr") return { text: tidy(richText(find(cell, "is")[0])) };
  if (type === "e") return { text: stored, fault: `The formula fails with ${stored}` };
  if (stored === "") {
    const isUncalculated = type === "n" && "f" in cell;
    return isUncalculated
      ? { text: "=", fault: "The formula has no result yet. Open the file and save it again." }
      : { text: "" };
  }
  if (type === "n") return numberCell(stored, formats[Number(style)] ?? "");
  return { text: tidy(type === "s" ? (strings[Number(stored)] ?? "") : unescape(stored)) };
}

function readRows(sheet: Element | undefined, strings: string[], formats: string[]): Row[] {
  const checkSize = sizeGuard();
  let number = 0;
  return find(sheet, "worksheet", "sheetData", "row").flatMap((row) => {
    number = Number(row.$?.r ?? number + 1);
    const cells: Cell[] = [];
    let column = 0;
    for (const element of find(row, "c")) {
      const letters = /^[A-Z]+/.exec(element.$?.r ?? "")?.[0];
      column = letters
        ? [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0)
        : column + 1;
      const cell = readCell(element, strings, formats);
      if (cell.text === "") continue;
      if (column > MAX_COLUMNS) throw overLimit("columns");
      cells[column - 1] = cell;
    }
    const filled = Array.from(cells, (cell = { text: "" }) => cell);
    checkSize({ number, cells: filled });
    return filled.length > 0 ? { number, cells: filled } : [];
  });
}

function readWorkbook(workbook: Part): Sheet[] {
  const strings = find(workbook.follow("sharedStrings").content, "sst", "si").map(richText);
  const styles = workbook.follow("styles").content;
  const custom = new Map(
    find(styles, "styleSheet", "numFmts", "numFmt").map(({ $ }) => [$?.numFmtId, $?.formatCode]),
  );
  const formats = find(styles, "styleSheet", "cellXfs", "xf").map(({ $ }) =>
    unescape(custom.get($?.numFmtId) ?? BUILT_IN_FORMATS[$?.numFmtId ?? ""]).slice(0, MAX_FORMAT_LENGTH),
  );

  const listed = find(workbook.content, "workbook", "sheets", "sheet");
  if (listed.length === 0) throw unreadable("This file is not an XLSX workbook. Save it as XLSX or CSV.");
  const shown = listed.filter(({ $ }) => ($?.state ?? "visible") === "visible");
  return shown.map(({ $ }) => ({
    name: unescape($?.name),
    rows: readRows(workbook.follow($?.id).content, strings, formats),
  }));
}

/** The sheets that are not hidden. */
export function readXlsx(bytes: Buffer): Sheet[] {
  try {
    return readWorkbook(openPackage(bytes).follow("officeDocument"));
  } catch (error) {
    if (error instanceof ArveError) throw error;
    throw unreadable("This workbook is damaged or cut short. Open it and save it again.", error);
  }
}
