import { Canvas, Circle, Document, Font, Page, Path, Rect, Svg, Text, View } from "@react-pdf/renderer";
import { describe, expect, test } from "vitest";
import { countPixels, pictureOf } from "@/test/picture-of-pdf";
import { layoutFaults } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { Sheet } from "../templates/sheet";
import { tableStyles, themeFor, typography } from "../templates/theme";
import { SANS } from "./fonts/families";
import { layOut } from "./lay-out";
import { print } from "./print";
import { Table } from "./table";

const printPage = (page) => print(layOut(<Document>{page}</Document>), { isTagged: true });
const printContent = (content) =>
  printPage(<Page style={[typography.body, { padding: 50 }]}>{content}</Page>);

describe("a table", () => {
  function printTable(columns, rows, { size = "A4", isMirrored = false } = {}) {
    const theme = themeFor(undefined, isMirrored);
    return readPdf(
      printPage(
        <Sheet size={size} theme={theme} caption="Report" pageLabel={(page) => `p${page}`}>
          <Table
            columns={columns}
            rows={rows}
            headingStyle={tableStyles.heading}
            rowOptions={() => ({ style: tableStyles.row })}
          />
        </Sheet>,
      ),
    );
  }

  const name = { heading: "Name", text: (row) => [{ text: `row${row}` }] };

  test("of 26 columns fits across a landscape page", async () => {
    const figures = Array.from({ length: 25 }, (_, index) => ({
      heading: `C${index}`,
      figure: (row) => `${row}${index},000.00`,
      align: "right",
    }));
    const rows = Array.from({ length: 40 }, (_, index) => index + 1);
    const { text, pages } = await printTable([name, ...figures], rows, {
      size: { width: 841.89, height: 595.28 },
    });
    expect(text.match(/,000\.00/g)).toHaveLength(25 * 40);
    expect(layoutFaults(pages)).toEqual([]);
  });

  test("on a mirrored page has everything at the same distance from the other edge", async () => {
    const columns = [name, { heading: "Sum", figure: () => "12.50", align: "right" }];
    const [plain] = (await printTable(columns, [1])).pages;
    const [mirrored] = (await printTable(columns, [1], { isMirrored: true })).pages;
    expect(mirrored.items.map(({ text }) => text)).toEqual(["Name", "Sum", "row1", "12.50", "Report", "p1"]);
    mirrored.items.forEach(({ x, width }, index) =>
      expect(plain.width - x - width).toBeCloseTo(plain.items[index].x, 0),
    );
  });
});

test("`break`, `fixed` and `render` work as in react-pdf", async () => {
  const numbers = ({ pageNumber, totalPages }) => `${pageNumber} of ${totalPages}`;
  const { pages } = await readPdf(
    printContent(
      <>
        <Text fixed>Header</Text>
        <Text>One</Text>
        <Text break>Two</Text>
        <Text fixed style={{ position: "absolute", bottom: 30, left: 50 }} render={numbers} />
      </>,
    ),
  );
  expect(pages.map(({ text }) => text)).toEqual(["Header\nOne\n1 of 2", "Header\nTwo\n2 of 2"]);
});

test("`wrap={false}` moves a block to the next page, where it would otherwise be broken", async () => {
  const pagesWith = async (wrap) => {
    const block = <Text wrap={wrap}>{"line\n".repeat(30)}</Text>;
    const { pages } = await readPdf(
      printContent([<View key="space" style={{ height: 500 }} />, <View key="text">{block}</View>]),
    );
    return pages.map(({ items }) => items.length);
  };
  expect([await pagesWith(true), await pagesWith(false)]).toEqual([
    [18, 12],
    [0, 30],
  ]);
});

test("a font that a template registers goes before the fallbacks", () => {
  Font.register({ family: "House", src: SANS.faces.italic.file });
  const source = printContent(<Text style={{ fontFamily: "House" }}>Own 12 北京</Text>).toString("latin1");
  const names = [...source.matchAll(/\/FontName \/[A-Z]{6}\+(\S+)/g)].map(([, name]) => name);
  expect(names).toEqual(["NotoSans-Italic", "NotoSansSC-Regular"]);
});

test("the shapes of an Svg and the borders of a View cover the area that they should", async () => {
  const picture = await pictureOf(
    printContent(
      <>
        <Svg style={{ width: 200, height: 200 }} viewBox="0 0 100 100">
          <Rect width={50} height={20} fill="#ff0000" />
          <Circle cx={50} cy={50} r={25} fill="#00ff00" />
          <Path d="M0 90h100" fill="none" stroke="#0000ff" strokeWidth={10} />
        </Svg>
        <View style={{ width: 100, height: 100, border: "10 solid #ff00ff" }} />
      </>,
    ),
    72,
  );
  const areas = { "#ff0000": 4000, "#00ff00": Math.PI * 2500, "#0000ff": 4000, "#ff00ff": 3600 };
  for (const [color, area] of Object.entries(areas))
    expect(countPixels(picture, color) / area, color).toBeCloseTo(1, 1);
});

test.each([
  [<Text style={{ letterSpacing: 2 }}>a</Text>, "does not support the style letterSpacing: 2"],
  [<View style={{ border: "1 dashed #000000" }} />, 'borderTopStyle: "dashed"'],
  [<Text style={{ color: "tomato" }}>a</Text>, "must be written as #rrggbb"],
  [<Text style={{ fontFamily: "Unknown" }}>a</Text>, "Font family not registered: Unknown"],
  [<Canvas paint={() => null} />, "does not support react-pdf's CANVAS"],
])("what the engine cannot do is an error, and is not ignored (%#)", (content, message) => {
  expect(() => printContent(content)).toThrow(message);
});
