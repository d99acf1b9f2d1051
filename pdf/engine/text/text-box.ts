import { EM } from "../fonts/face";
import type { Variant } from "../fonts/families";
import { singleLine } from "./characters";
import { type Content, Paragraph, paragraphsOf } from "./paragraph";
import { type Line, wrap, wrapScaled } from "./wrap";
import type { Box, Mark } from "../marks";

export interface TextStyle {
  size: number;
  /** The height of a line, in points. */
  leading: number;
  color: string;
  variant?: Variant;
}

export type Align = "start" | "middle" | "end";

/** Keeps text that was measured to fit exactly from wrapping on a rounding error. */
const SLACK = 0.001;

/** In points. A word that would have to be smaller than this is broken instead. */
const SMALLEST_SIZE = 6;
/** In characters. Anything longer is running text, which keeps its size whatever address is pasted in it. */
const LONGEST_NAME = 300;

/** Tibetan and Myanmar stack their letters so deep that lines would touch. */
const TALL_SCRIPTS = /[\u0f00-\u109f]/;
const TALL_LEADING = 1.3;

function markOf(line: Line, style: TextStyle, size: number, room: number, align: Align, y: number): Mark {
  const width = (line.width * size) / EM;
  const ink = { kind: "text", line, size, color: style.color } as const;
  return {
    x: align === "start" ? 0 : (room - width) / (align === "middle" ? 2 : 1),
    y,
    width,
    height: style.leading,
    ink,
  };
}

/** Text that wraps to a width. A name is set smaller before one of its words is broken. */
export function text(content: Content, style: TextStyle, width: number, align: Align = "start"): Box {
  const marks: Mark[] = [];
  let height = 0;
  for (const paragraph of paragraphsOf(content, style.variant ?? "regular")) {
    const leastScale = paragraph.text.length > LONGEST_NAME ? 1 : SMALLEST_SIZE / style.size;
    const { lines, scale } = wrapScaled(paragraph, (width * EM) / style.size + SLACK, leastScale);
    const leading = style.leading * (TALL_SCRIPTS.test(paragraph.text) ? TALL_LEADING : 1);
    for (const line of lines) {
      marks.push(markOf(line, style, style.size * scale, width, align, height));
      height += leading;
    }
  }
  return { height, marks };
}

/** The width of the longest line, were nothing to wrap. */
export function naturalWidth(content: Content, style: TextStyle): number {
  return text(content, style, Infinity).marks.reduce((widest, { width }) => Math.max(widest, width), 0);
}

/** Text that must never wrap, such as an amount. It is measured first, and given its room later. */
export class Figure {
  readonly width: number;
  readonly line: Line;

  constructor(
    content: string,
    private readonly style: TextStyle,
  ) {
    const paragraph = new Paragraph([{ text: singleLine(content) }], style.variant ?? "regular");
    this.line = wrap(paragraph, Infinity)[0] ?? { runs: [], width: 0 };
    this.width = (this.line.width * style.size) / EM;
  }

  /** Sets it smaller if it is too wide. */
  fit(width: number, align: Align = "start"): Box {
    const { style } = this;
    const size = this.width > width ? (style.size * width) / this.width : style.size;
    return { height: style.leading, marks: [markOf(this.line, style, size, width, align, 0)] };
  }
}
