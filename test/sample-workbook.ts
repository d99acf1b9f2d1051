import { zipSync } from "fflate";

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** An XLSX file. A cell is a text, or `[stored number, format]`. */
export function workbook(sheets, { folder = "xl/", separator = "/" } = {}) {
  const formats = ["General"];
  const strings = [];
  const cell = (value, at) =>
    typeof value === "string"
      ? `<c r="${at}" t="s"><v>${strings.push(value) - 1}</v></c>`
      : `<c r="${at}" s="${formats.push(value[1] ?? "General") - 1}"><v>${value[0]}</v></c>`;
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((value, column) => cell(value, "ABCDEFGH"[column] + (index + 1))).join("")}</row>`;
  const each = (items, write) => items.map(write).join("");
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const names = Object.keys(sheets);
  const links = 'xmlns="http://schemas.openxmlformats.org/package/2006/relationships"';
  const parts = {
    "_rels/.rels": `<Relationships ${links}><Relationship Id="w" Type="${types}/officeDocument" Target="${folder}workbook.xml"/></Relationships>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet ${main}><sheetData>${each(sheets[name], row)}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${types}"><sheets>${each(names, (name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="s${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships ${links}><Relationship Id="f" Type="${types}/styles" Target="styles.xml"/><Relationship Id="t" Type="${types}/sharedStrings" Target="sharedStrings.xml"/>${each(names, (_, index) => `<Relationship Id="s${index}" Type="${types}/worksheet" Target="worksheets/sheet${index + 1}.xml"/>`)}</Relationships>`,
    "xl/sharedStrings.xml": `<sst ${main}>${each(strings, (text) => `<si><t>${escape(text)}</t></si>`)}</sst>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts>${each(formats, (code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`)}</numFmts><cellXfs>${each(formats, (_, index) => `<xf numFmtId="${164 + index}"/>`)}</cellXfs></styleSheet>`,
  };
  const pathOf = (name) => name.replace("xl/", folder).replaceAll("/", separator);
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [pathOf(name), Buffer.from(xml)]))),
  );
}
