import { EM, type Face } from "../engine/fonts/face";
import { num } from "./operators";
import type { PdfFile, Reference } from "../engine/pdf-file";

const BOUNDS = [-3 * EM, -3 * EM, 12 * EM, 3 * EM];

/** Draws glyphs as shapes that are no part of the text. Each shape is stored once in a document. */
export class Outlines {
  private readonly shapes = new Map<string, { name: string; reference: Reference }>();

  constructor(private readonly file: PdfFile) {}

  /** The operators that draw a glyph at `x` and `y`, in the font's own units. */
  draw(face: Face, id: number, x: number, y: number): string {
    const key = `${face.name} ${id}`;
    const shape = this.shapes.get(key) ?? {
      name: `G${this.shapes.size + 1}`,
      reference: this.file.add(
        { Type: "XObject", Subtype: "Form", BBox: BOUNDS, Resources: {} },
        pathOf(face, id),
      ),
    };
    this.shapes.set(key, shape);
    this.file.useOnPage("xobjects", shape.name, shape.reference);
    return `q 1 0 0 1 ${x} ${y} cm /${shape.name} Do Q\n`;
  }
}

const OPERATORS: Record<string, string> = { M: "m", L: "l", C: "c", Q: "c", Z: "h" };

function pathOf(face: Face, id: number): string {
  let pen: number[] = [];
  const steps = face.font.glyphToJson(id).map(({ type, values }) => {
    const points = type === "Q" ? asCubic([...pen, ...values]) : values;
    pen = values.slice(-2);
    return [...points.map(num), OPERATORS[type]].join(" ");
  });
  return steps.length > 0 ? `${steps.join("\n")} f` : " ";
}

/** TrueType's curves are quadratic, and PDF has only cubic ones. */
function asCubic([x0 = 0, y0 = 0, cx = 0, cy = 0, x = 0, y = 0]: number[]): number[] {
  return [(x0 + 2 * cx) / 3, (y0 + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y];
}
