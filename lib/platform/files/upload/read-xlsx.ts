import { decodeXML } from "entities";
import { posix } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { Unzip, UnzipInflate } from "fflate";
import { decimal, round, shift } from "@/lib/core/document/decimal";
import { ArveError } from "@/lib/core/errors";
import { MAX_COLUMNS, MAX_UNPACKED_BYTES } from "./schemas";
import {
  cleanCellText,
  overLimit,
  type Sheet,
  type SheetCell,
  type SheetRow,
  sizeGuard,
  unreadableFile,
} from "./sheet";

// Deflate compresses 1,000 to 1 at best, so one step cannot unpack much more than the limit.
const STEP_BYTES = 4096;

/** The XML parts of a workbook, by their paths in lower case. What comes out is counted, since a zip can misstate its sizes. */
function unpack(bytes: Buffer): Map<string, string> {
  const parts = new Map<string, string>();
  let size = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    // Some Windows programs write backslashes.
    const path = file.name.toLowerCase().replaceAll("\\", "/");
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((size += chunk.length) > MAX_UNPACKED_BYTES) {
        throw new ArveError(
          "too_large",
          `Unpacked, the workbook is over the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Save the one sheet as CSV.`,
        );
      }
      chunks.push(chunk);
      if (isLast) parts.set(path, new TextDecoder().decode(Buffer.concat(chunks)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    unzip.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  return parts;
}

export type XmlNode = { $?: Record<string, string>; "#text"?: string } & { [child: string]: unknown };

const parser = new XMLParser({
  ignoreAttributes: false,
  attributesGroupName: "$",
  attributeNamePrefix: "",
  removeNSPrefix: true,
  alwaysCreateTextNode: true,
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
});

function descendants(element: XmlNode | undefined, ...path: string[]): XmlNode[] {
  return path.reduce<XmlNode[]>(
    (found, name) => found.flatMap((parent) => [parent[name] ?? []].flat() as XmlNode[]),
    element ? [element] : [],
  );
}

/** An XML file of the zip. Programs put these in different places, so each is found by a link from another. */
export interface WorkbookPart {
  content: XmlNode;
  /** By the link's id, or the last word of its type. A missing part is empty. */
  follow(link: string | undefined): WorkbookPart;
}

function openPackage(bytes: Buffer): WorkbookPart {
  const files = unpack(bytes);

  /** Each file is parsed only once, so that many links to it cannot multiply the work. */
  function take(path: string): XmlNode {
    const key = path.slice(1).toLowerCase();
    const xml = files.get(key) ?? "";
    files.delete(key);
    return parser.parse(xml) as XmlNode;
  }

  function partAt(path: string): WorkbookPart {
    const { dir, base } = posix.parse(path);
    const targets = new Map<string | undefined, string | undefined>();
    for (const { $ } of descendants(
      take(posix.join(dir, "_rels", `${base}.rels`)),
      "Relationships",
      "Relationship",
    )) {
      targets.set($?.Id, $?.Target).set($?.Type?.split("/").at(-1), $?.Target);
    }
    return { content: take(path), follow: (link) => partAt(posix.resolve(dir, targets.get(link) ?? "")) };
  }
  return partAt("/");
}

// Follows ECMA-376. The XLSX libraries drop a cell's format, which is needed to read 100 as 00100 and 0.24 as 24%.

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
  return decodeXML(text).replace(/_x([\da-f]{4})_/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Text that is partly bold comes in runs. */
function richText(element: XmlNode | undefined): string {
  return [...descendants(element, "t"), ...descendants(element, "r", "t")]
    .map((run) => unescape(run["#text"]))
    .join("");
}

/** A format names its currency as in [$kr-41D], or shows it as a literal. */
const CURRENCY_IN_FORMAT = /\[\$([^\]-]+)|"\s*([A-Z]{3}|kr|zł|Kč|Ft)\.?\s*"|(?<!\[)(\p{Sc})/u;

function numberCell(stored: string, format: string): SheetCell {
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

function readCell(cell: XmlNode, strings: string[], formats: string[]): SheetCell {
  const { t: type = "n", s: style = "0" } = cell.$ ?? {};
  const stored = descendants(cell, "v")[0]?.["#text"]?.trim() ?? "";
  if (type === "inlineStr") return { text: cleanCellText(richText(descendants(cell, "is")[0])) };
  if (type === "e") return { text: stored, fault: `The formula fails with ${stored}` };
  if (stored === "") {
    const isUncalculated = type === "n" && "f" in cell;
    return isUncalculated
      ? { text: "=", fault: "The formula has no result yet. Open the file and save it again." }
      : { text: "" };
  }
  if (type === "n") return numberCell(stored, formats[Number(style)] ?? "");
  return { text: cleanCellText(type === "s" ? (strings[Number(stored)] ?? "") : unescape(stored)) };
}

function readRows(sheet: XmlNode | undefined, strings: string[], formats: string[]): SheetRow[] {
  const checkSize = sizeGuard();
  let number = 0;
  return descendants(sheet, "worksheet", "sheetData", "row").flatMap((row) => {
    number = Number(row.$?.r ?? number + 1);
    const cells: SheetCell[] = [];
    let column = 0;
    for (const element of descendants(row, "c")) {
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

function readWorkbook(workbook: WorkbookPart): Sheet[] {
  const strings = descendants(workbook.follow("sharedStrings").content, "sst", "si").map(richText);
  const styles = workbook.follow("styles").content;
  const custom = new Map(
    descendants(styles, "styleSheet", "numFmts", "numFmt").map(({ $ }) => [$?.numFmtId, $?.formatCode]),
  );
  const formats = descendants(styles, "styleSheet", "cellXfs", "xf").map(({ $ }) =>
    unescape(custom.get($?.numFmtId) ?? BUILT_IN_FORMATS[$?.numFmtId ?? ""]).slice(0, MAX_FORMAT_LENGTH),
  );

  const listed = descendants(workbook.content, "workbook", "sheets", "sheet");
  if (listed.length === 0) throw unreadableFile("This file is not an XLSX workbook. Save it as XLSX or CSV.");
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
    throw unreadableFile("This workbook is damaged or cut short. Open it and save it again.", error);
  }
}
