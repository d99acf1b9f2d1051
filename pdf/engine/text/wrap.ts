import { LineBreaker } from "linebreak";
import { inVisualOrder } from "./bidi";
import { clustersOf } from "./characters";
import { type Paragraph, type TextRun, widthOfRuns } from "./paragraph";
import { type ReadingOrder, readingOrderOf } from "./reading-order";

/** Runs from left to right, and their width in thousandths of the font size. */
export interface TextLine {
  runs: TextRun[];
  width: number;
  /** If it is in a right-to-left paragraph, or any of it runs from right to left. */
  readingOrder?: ReadingOrder;
}

/** Fills lines greedily. It never adds a hyphen, and gives an empty paragraph one empty line. */
export function wrap(paragraph: Paragraph, maxWidth: number): TextLine[] {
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
): { lines: TextLine[]; scale: number } {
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
  private readonly lines: TextLine[] = [];
  private line: TextLine = { runs: [], width: 0 };
  /** The spaces since the last word, which are dropped if the line ends there. */
  private spaces: TextRun[] = [];

  constructor(
    private readonly paragraph: Paragraph,
    private readonly maxWidth: number,
  ) {}

  wrap(): TextLine[] {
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
    return this.lines.map(({ runs: typed, width }) => {
      // A copy has no spare capacity, which on a long document is most of the memory.
      if (typed.every(({ level }) => level === 0)) return { runs: typed.slice(), width };
      const runs = inVisualOrder(typed);
      return { runs, width, readingOrder: readingOrderOf(typed, runs) };
    });
  }

  private get room(): number {
    return this.maxWidth - this.line.width - widthOfRuns(this.spaces);
  }

  private addWord(word: string, start: number): void {
    const runs = this.paragraph.shape(start, start + word.length);
    if (widthOfRuns(runs) <= this.room) return this.append(runs);
    if (!breaksFreely(word)) {
      if (this.addWhole(runs)) return;
      this.brokenWidths.push(widthOfRuns(runs));
    }
    let from = start;
    for (const point of breakPoints(word)) {
      const to = start + point;
      const piece = this.paragraph.shape(from, to);
      if (!this.addWhole(piece)) {
        this.brokenWidths.push(widthOfRuns(piece));
        this.addByCluster(from, to);
      }
      from = to;
    }
  }

  /** Puts the runs on this line or the next, unless no line could hold them. */
  private addWhole(runs: TextRun[]): boolean {
    const width = widthOfRuns(runs);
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
    const shape = (from: number, to: number): TextRun[] =>
      this.paragraph.shape(bounds[from] ?? end, bounds[to] ?? end);
    const count = bounds.length - 1;

    for (let from = 0, to = 0; from < count; from = to) {
      this.endLine();
      for (let room = this.room; to < count && room >= 0; to += 1) room -= widthOfRuns(shape(to, to + 1));
      // Kerning and joining change the widths, so the stretch is measured again as a whole.
      while (to > from + 1 && widthOfRuns(shape(from, to)) > this.room) to -= 1;
      this.append(shape(from, to));
    }
  }

  private append(runs: TextRun[]): void {
    for (const run of this.spaces) this.line.runs.push(run);
    for (const run of runs) this.line.runs.push(run);
    this.line.width += widthOfRuns(this.spaces) + widthOfRuns(runs);
    this.spaces = [];
  }

  private endLine(): void {
    if (this.line.runs.length > 0) this.lines.push(this.line);
    this.line = { runs: [], width: 0 };
    this.spaces = [];
  }
}

const WRITTEN_WITHOUT_SPACES =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}\u1361\u200b\u3000]/u;

// Bounded, because Intl.Segmenter's time grows with the square of the length.
const NEEDS_DICTIONARY = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{1,500}\p{M}*/gu;
/** It picks the dictionary by the script, whatever the locale. */
const dictionary = new Intl.Segmenter("th", { granularity: "word" });

/** Whether a line may end inside this word even though the next line could hold all of it. */
function breaksFreely(word: string): boolean {
  return WRITTEN_WITHOUT_SPACES.test(word);
}

/** Where a line may end inside a word, by Unicode's rules and ICU's dictionaries. The last is its end. */
function breakPoints(word: string): number[] {
  const points = new Set<number>();
  for (const { position } of new LineBreaker(word)) {
    // Readers take a hyphen that ends a line for hyphenation, and drop it from the copied text.
    if (word[position - 1] !== "-") points.add(position);
  }
  for (const { 0: stretch, index: start } of word.matchAll(NEEDS_DICTIONARY)) {
    for (const { index, isWordLike } of dictionary.segment(stretch)) {
      if (index > 0 && isWordLike) points.add(start + index);
    }
  }
  return [...points.add(word.length)].sort((a, b) => a - b);
}
