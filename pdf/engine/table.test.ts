import { expect, test } from "vitest";
import { layoutFaults } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { print } from "../paint/print";
import { contentWidth, PAGE_SIZES, pagesOf } from "../layout/sheet";
import { table } from "../layout/table";
import { themeFor } from "../templates/theme";

async function printTable(columns, rows, { size = PAGE_SIZES.A4, mirrored = false } = {}) {
  const blocks = table({ columns, rows, width: contentWidth(size), theme: themeFor() });
  const pages = pagesOf(blocks, { caption: "Report", pageNumber: (page) => `p${page}` }, size, themeFor());
  const metadata = { title: "Report", author: "Arve", language: "en", date: new Date(0) };
  return readPdf(await print({ size, mirrored, pages }, metadata));
}

const name = { heading: "Name", text: (row) => [{ content: `row${row}`, style: themeFor().text.body }] };

test("26 columns fit across a landscape page", async () => {
  const figures = Array.from({ length: 25 }, (_, index) => ({
    heading: `C${index}`,
    figure: (row) => `${row}${index},000.00`,
  }));
  const rows = Array.from({ length: 40 }, (_, index) => index + 1);
  const { text, pages } = await printTable([name, ...figures], rows, {
    size: { width: 841.89, height: 595.28 },
  });
  expect(text.match(/,000\.00/g)).toHaveLength(25 * 40);
  expect(layoutFaults(pages)).toEqual([]);
});

test("a mirrored page has everything at the same distance from the other edge", async () => {
  const columns = [name, { heading: "Sum", figure: () => "12.50" }];
  const [plain] = (await printTable(columns, [1])).pages;
  const [mirrored] = (await printTable(columns, [1], { mirrored: true })).pages;
  expect(mirrored.items.map(({ text }) => text)).toEqual(["Name", "Sum", "row1", "12.50", "Report", "p1"]);
  mirrored.items.forEach(({ x, width }, index) =>
    expect(plain.width - x - width).toBeCloseTo(plain.items[index].x, 0),
  );
});
