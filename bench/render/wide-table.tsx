import { Document } from "@react-pdf/renderer";
import { layOut } from "@/pdf/engine/lay-out";
import { print } from "@/pdf/engine/print";
import { Table } from "@/pdf/engine/table";
import { Sheet } from "@/pdf/templates/sheet";
import { tableStyles, themeFor } from "@/pdf/templates/theme";
import { against, type Result } from "../results";
import { race, timed } from "../timing";
import { type RivalInput, freshText, randomBelow } from "./invoices";
import { plainReactPdf } from "./plain-react-pdf";

const A3_LANDSCAPE = { width: 1190.55, height: 841.89 };

function freshTable(): RivalInput {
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

function arveTable({ title, headings, rows }: RivalInput): Buffer {
  const columns = headings.map((heading, index) =>
    index === 0
      ? { heading, text: ([text]: string[]) => [{ text }] }
      : { heading, figure: (row: string[]) => row[index], align: "right" as const },
  );
  const document = layOut(
    <Document title={title}>
      <Sheet
        size={A3_LANDSCAPE}
        theme={themeFor()}
        caption={title}
        pageLabel={(page, of) => `${page} / ${of}`}
      >
        <Table
          columns={columns}
          rows={rows}
          headingStyle={tableStyles.heading}
          rowOptions={() => ({ style: tableStyles.row })}
        />
      </Sheet>
    </Document>,
  );
  // Plain react-pdf writes no tags either.
  return print(document, { isTagged: false });
}

export async function wideTable(): Promise<Result> {
  const { arve } = await race({ arve: () => arveTable.bind(null, freshTable()) }, { warmUps: 1, rounds: 3 });
  const plain = await timed(plainReactPdf.bind(null, freshTable(), A3_LANDSCAPE));
  return {
    work: "2,000 rows and 26 columns, against plain react-pdf",
    target: "At least 20 times as fast",
    measured: against(arve, plain),
    met: plain / arve >= 20,
  };
}
