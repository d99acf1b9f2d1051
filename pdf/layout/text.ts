import { EM } from "../fonts/face";
import type { Variant } from "../fonts/families";
import { singleLine } from "../text/characters";
import { type Content, Paragraph, paragraphsOf } from "../text/paragraph";
import { type Line, wrap } from "../text/wrap";
import type { Box, Mark } from "./box";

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

/** Text that wraps to a width. */
export function text(content: Content, style: TextStyle, width: number, align: Align = "start"): Box {
  const marks: Mark[] = [];
  let height = 0;
  for (const paragraph of paragraphsOf(content, style.variant ?? "regular")) {
    for (const line of wrap(paragraph, (width * EM) / style.size + SLACK)) {
      marks.push(markOf(line, style, style.size, width, align, height));
      height += style.leading;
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
