import { EVERYDAY, rightToLeftStackFor, stackFor } from "../fonts/fallback";
import type { StackName, Typeface, Variant } from "../fonts/families";
import { directionsOf } from "./bidi";
import { clean } from "./characters";
import { type Shaped, shapeWord } from "./shape";

/** Text in one style. What it leaves out comes from the paragraph's style. */
export interface TextSpan {
  text: string;
  variant?: Variant;
  color?: string;
  link?: string;
}

export type RichText = string | readonly TextSpan[];

export interface TextRun {
  shaped: Shaped;
  span: TextSpan;
  level: number;
}

export function widthOfRuns(runs: readonly TextRun[]): number {
  return runs.reduce((width, run) => width + run.shaped.width, 0);
}

/** The text between two line ends, which can shape any stretch of itself. */
export class Paragraph {
  readonly text: string;
  private readonly levels: Uint8Array | null;
  private readonly isRightToLeft: boolean;
  private readonly stack: StackName;
  private readonly rightToLeftStack: StackName;
  /** The span of each code unit, where there is more than one. */
  private readonly owners: TextSpan[] | null;

  constructor(
    readonly spans: readonly TextSpan[],
    private readonly typeface: Typeface,
  ) {
    this.text = spans.reduce((text, span) => text + span.text, "");
    const isEveryday = EVERYDAY.test(this.text);
    const directions = isEveryday ? null : directionsOf(this.text);
    this.levels = directions?.levels ?? null;
    this.isRightToLeft = directions?.isRightToLeft ?? false;
    this.stack = isEveryday ? "default" : stackFor(this.text);
    this.rightToLeftStack = this.levels ? rightToLeftStackFor(this.text) : this.stack;
    this.owners =
      spans.length > 1 ? spans.flatMap((span) => Array<TextSpan>(span.text.length).fill(span)) : null;
  }

  /** In reading order. */
  shape(start: number, end: number): TextRun[] {
    const runs: TextRun[] = [];
    for (let from = start, to: number; from < end; from = to) {
      to = this.endOfStyle(from, end);
      const span = this.owners?.[from] ?? this.spans[0] ?? { text: "" };
      const level = this.levels?.[from] ?? 0;
      const text = this.text.slice(from, to);
      const rightToLeft = level % 2 === 1;
      const variant = span.variant ?? this.typeface.variant;
      // The script's font sets the figures and Latin words among it too, but it has no italics for them.
      const joinsScript =
        this.isRightToLeft && (variant === "regular" || variant === "bold") && this.stack === "default";
      const stack = rightToLeft || joinsScript ? this.rightToLeftStack : this.stack;
      const pieces = shapeWord(text, { family: this.typeface.family, variant, stack, rightToLeft });
      for (const shaped of pieces) runs.push({ shaped, span, level });
    }
    return runs;
  }

  private endOfStyle(from: number, end: number): number {
    const { levels, owners } = this;
    if (!levels && !owners) return end;
    let to = from + 1;
    while (to < end && levels?.[to] === levels?.[from] && owners?.[to] === owners?.[from]) to += 1;
    return to;
  }
}

export function paragraphsOf(content: RichText, typeface: Typeface): Paragraph[] {
  if (typeof content === "string" && EVERYDAY.test(content))
    return [new Paragraph([{ text: content }], typeface)];
  const paragraphs: TextSpan[][] = [[]];
  for (const span of typeof content === "string" ? [{ text: content }] : content) {
    clean(span.text)
      .split("\n")
      .forEach((text, index) => {
        if (index > 0) paragraphs.push([]);
        if (text !== "") paragraphs.at(-1)?.push({ ...span, text });
      });
  }
  return paragraphs.map((spans) => new Paragraph(spans, typeface));
}
