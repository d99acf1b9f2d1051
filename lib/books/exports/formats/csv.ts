import { BYTE_ORDER_MARK, csvLine } from "@/lib/platform/files/write-csv";
import type { Source, Writer } from "../source";
import { COLUMN_NAMES, csvCellsOf, rowsOf } from "./spreadsheet";

async function* lines({ view, query }: Source): AsyncGenerator<string> {
  yield BYTE_ORDER_MARK + csvLine(COLUMN_NAMES, query.delimiter);
  for await (const document of view(query)) {
    yield rowsOf(document)
      .map((row) => csvLine(csvCellsOf(row), query.delimiter))
      .join("");
  }
}

export const writeCsv: Writer = (source) => ({
  content: lines(source),
  contentType: "text/csv; charset=utf-8",
  filename: `${source.stem}.csv`,
});
