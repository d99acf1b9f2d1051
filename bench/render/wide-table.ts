import { contentWidth, pagesOf } from "@/pdf/layout/sheet";
import { table } from "@/pdf/layout/table";
import { themeFor } from "@/pdf/templates/theme";
import { print } from "@/pdf/paint/print";
import { ms, type Options, type Result } from "../results";
import { race, timed } from "../timing";
import type { Content } from "./content";
import { freshText, randomBelow } from "./invoices";
import { plainReactPdf } from "./plain-react-pdf";
import { against } from "./speed";

const A3_LANDSCAPE = { width: 1190.55, height: 841.89 };

function freshTable(): Content {
  const figures = (cell: (index: number) => string): string[] =>
    Array.from({ length: 25 }, (_, index) => cell(index));
  return {
    title: "Wide table",
    above: [],
    headings: ["Name", ...figures((index) => `Q${index + 1}`)],
    rows: Array.from({ length: 2000 }, () => [freshText(2), ...figures(() => String(randomBelow(10_000)))]),
    below: [],
  };
}

function arveTable({ title, headings, rows }: Content): Promise<Buffer> {
  const [size, theme] = [A3_LANDSCAPE, themeFor()];
  const columns = headings.map((heading, index) =>
    index === 0
      ? { heading, text: ([content]: string[]) => [{ content, style: theme.text.body }] }
      : { heading, figure: (row: string[]) => row[index] },
  );
  const blocks = table({ columns, rows, width: contentWidth(size), theme });
  const pages = pagesOf(blocks, { caption: title, pageNumber: (page, of) => `${page} / ${of}` }, size, theme);
  return print(
    { size, mirrored: false, pages },
    { title, author: "Arve", language: "en", date: new Date(0) },
  );
}

export async function* wideTable({ full }: Options): AsyncIterable<Result> {
  const row = {
    work: "2,000 rows and 26 columns, against plain react-pdf",
    target: "At least 20 times as fast",
  };
  const { arve } = await race({ arve: () => arveTable.bind(null, freshTable()) }, { warmUps: 1, rounds: 3 });
  if (!full) return yield { ...row, measured: `${ms(arve)}; compared only with \`--full\`` };
  const plain = await timed(plainReactPdf.bind(null, freshTable(), A3_LANDSCAPE));
  yield { ...row, measured: against(arve, plain), met: plain / arve >= 20 };
}
