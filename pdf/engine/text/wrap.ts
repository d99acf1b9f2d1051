import { inVisualOrder } from "./bidi";
import { breakPoints, breaksFreely } from "./break-points";
import { clustersOf } from "./characters";
import { type Paragraph, type Run, widthOf } from "./paragraph";

/** Runs from left to right, and their width in thousandths of the font size. */
export interface Line {
  runs: Run[];
  width: number;
}

/** Fills lines greedily. It never adds a hyphen, and gives an empty paragraph one empty line. */
export function wrap(paragraph: Paragraph, maxWidth: number): Line[] {
  return new Wrapper(paragraph, maxWidth).wrap();
}

/**
 * As `wrap`, but to keep a long word whole it scales the paragraph down, as far as `leastScale`.
 * A word that even this would not save is broken.
 */
export function wrapScaled(
  paragraph: Paragraph,
  maxWidth: number,
  leastScale: number,
): { lines: Line[]; scale: number } {
  const wrapper = new Wrapper(paragraph, maxWidth);
  const lines = wrapper.wrap();
  const widest = wrapper.brokenWidths.reduce(
    (most, width) => (width * leastScale <= maxWidth ? Math.max(most, width) : most),
    maxWidth,
  );
  return widest > maxWidth
    ? { lines: wrap(paragraph, widest), scale: maxWidth / widest }
    : { lines, scale: 1 };
}

class Wrapper {
  /** Of the words, and the pieces of words, that no line could hold. */
  readonly brokenWidths: number[] = [];
  private readonly lines: Line[] = [];
  private line: Line = { runs: [], width: 0 };
  /** The spaces since the last word, which are dropped if the line ends there. */
  private spaces: Run[] = [];

  constructor(
    private readonly paragraph: Paragraph,
    private readonly maxWidth: number,
  ) {}

  wrap(): Line[] {
    let spacesStart = 0;
    let start = 0;
    for (const word of this.paragraph.text.split(" ")) {
      if (word !== "") {
        this.spaces = this.paragraph.shape(spacesStart, start);
        this.addWord(word, start);
        spacesStart = start + word.length;
      }
      start += word.length + 1;
    }
    if (this.line.runs.length > 0 || this.lines.length === 0) this.lines.push(this.line);
    // A copy has no spare capacity, which on a long document is most of the memory.
    return this.lines.map(({ runs, width }) => ({ runs: inVisualOrder(runs).slice(), width }));
  }

  private get room(): number {
    return this.maxWidth - this.line.width - widthOf(this.spaces);
  }

  private addWord(word: string, start: number): void {
    const runs = this.paragraph.shape(start, start + word.length);
    if (widthOf(runs) <= this.room) return this.append(runs);
    if (!breaksFreely(word)) {
      if (this.addWhole(runs)) return;
      this.brokenWidths.push(widthOf(runs));
    }
    let from = start;
    for (const point of breakPoints(word)) {
      const to = start + point;
      const piece = this.paragraph.shape(from, to);
      if (!this.addWhole(piece)) {
        this.brokenWidths.push(widthOf(piece));
        this.addByCluster(from, to);
      }
      from = to;
    }
  }

  /** Puts the runs on this line or the next, unless no line could hold them. */
  private addWhole(runs: Run[]): boolean {
    const width = widthOf(runs);
    if (width > this.maxWidth) return false;
    if (width > this.room) this.endLine();
    this.append(runs);
    return true;
  }

  private addByCluster(start: number, end: number): void {
    const bounds = [start];
    for (const cluster of clustersOf(this.paragraph.text.slice(start, end))) {
      bounds.push((bounds.at(-1) ?? start) + cluster.length);
    }
    const shape = (from: number, to: number): Run[] =>
      this.paragraph.shape(bounds[from] ?? end, bounds[to] ?? end);
    const count = bounds.length - 1;

    for (let from = 0, to = 0; from < count; from = to) {
      this.endLine();
      for (let room = this.room; to < count && room >= 0; to += 1) room -= widthOf(shape(to, to + 1));
      // Kerning and joining change the widths, so the stretch is measured again as a whole.
      while (to > from + 1 && widthOf(shape(from, to)) > this.room) to -= 1;
      this.append(shape(from, to));
    }
  }

  private append(runs: Run[]): void {
    for (const run of this.spaces) this.line.runs.push(run);
    for (const run of runs) this.line.runs.push(run);
    this.line.width += widthOf(this.spaces) + widthOf(runs);
    this.spaces = [];
  }

  private endLine(): void {
    if (this.line.runs.length > 0) this.lines.push(this.line);
    this.line = { runs: [], width: 0 };
    this.spaces = [];
  }
}
