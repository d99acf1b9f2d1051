import { readFileSync } from "node:fs";
import { NodeCompiler } from "@myriaddreamin/typst-ts-node-compiler";
import { type RivalInput, FONT_FILES } from "./invoices";

const TEMPLATE = `
#let data = json(bytes(sys.inputs.content))
#set page(paper: "a4", margin: 60pt, numbering: "1 / 1", number-align: right)
#set text(font: "Noto Sans", size: 9pt, fallback: false)
#text(size: 22pt, weight: 600, data.title)

#data.above.join(linebreak())
#table(
  columns: (4fr, 1fr, 1fr, 1fr, 1fr),
  align: (left, right, right, right, right),
  inset: (x: 0pt, y: 9pt),
  stroke: (x: none, y: 0.5pt + rgb("#dde1e8")),
  table.header(..data.headings.map(heading => text(weight: 600, heading))),
  ..data.rows.flatten(),
)
#data.below.join(linebreak())`;

/** One compiler is kept, with its fonts loaded. It writes accessibility tags, as Arve does. */
export function openTypst(): (content: RivalInput) => Buffer {
  const fontBlobs = Object.values(FONT_FILES).map((file) => readFileSync(file));
  const compiler = NodeCompiler.create({ fontArgs: [{ fontBlobs }] });
  return (content) =>
    compiler.pdf(
      { mainFileContent: TEMPLATE, inputs: { content: JSON.stringify(content) } },
      { pdfTags: true },
    );
}
