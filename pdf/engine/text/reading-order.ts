// A PDF holds right-to-left text from left to right, as it is seen. Screen readers take the typed order from the
// tags. A viewer that copies text reverses each stretch of one font instead, and joins the stretches in the order
// in which they were painted.
import { inVisualOrder } from "./bidi";
import type { TextRun } from "./paragraph";

/** Runs that are painted together. `x` counts from the left end of their line. */
export interface LinePiece {
  runs: TextRun[];
  x: number;
}

export interface ReadingOrder {
  /** The line as it was typed. */
  text: string;
  pieces: LinePiece[];
}

const RIGHT_TO_LEFT_LETTERS = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/g;
/** pdf.js reads a stretch with a smaller share of those letters from the left. */
const LEAST_RIGHT_TO_LEFT = 0.3;
/** Viewers drop a plain space where the painting steps back, and keep this one. */
const KEPT_SPACE = "\u200b ";

function textOf({ shaped: { letters }, level }: TextRun): string {
  return (level % 2 === 1 ? letters.toReversed() : letters).map(({ text }) => text).join("");
}

function isSpace({ shaped: { letters } }: TextRun): boolean {
  return letters.every(({ text }) => text === " ");
}

function asKeptSpace(run: TextRun): TextRun {
  const letters = run.shaped.letters.slice(0, 1).map((letter) => ({ ...letter, text: KEPT_SPACE }));
  return { ...run, shaped: { ...run.shaped, letters } };
}

/** Stretches of one font and one direction, each with the spaces before it, all in typed order. */
function stretchesOf(typed: readonly TextRun[]): { spaces: TextRun[]; runs: TextRun[] }[] {
  const stretches: ReturnType<typeof stretchesOf> = [];
  let spaces: TextRun[] = [];
  for (const run of typed) {
    if (isSpace(run)) {
      spaces.push(run);
      continue;
    }
    const last = stretches.at(-1);
    const isAlike = ({ level, shaped }: TextRun): boolean =>
      level === last?.runs[0]?.level && shaped.face === last.runs[0].shaped.face;
    if (last && isAlike(run) && spaces.every(isAlike)) last.runs.push(...spaces, run);
    else stretches.push({ spaces, runs: [run] });
    spaces = [];
  }
  return stretches;
}

/** How to paint a line that has right-to-left text, given its runs in typed order and from left to right. */
export function readingOrderOf(typed: readonly TextRun[], visual: TextRun[]): ReadingOrder {
  const text = typed.map(textOf).join("");
  const share = (text.match(RIGHT_TO_LEFT_LETTERS)?.length ?? 0) / text.length;
  const isOneStretch = typed.every(({ shaped, level }) => level > 0 && shaped.face === typed[0]?.shaped.face);
  if (share === 0 || (isOneStretch && share >= LEAST_RIGHT_TO_LEFT))
    return { text, pieces: [{ runs: visual, x: 0 }] };

  let pen = 0;
  const places = new Map(visual.map((run) => [run, (pen += run.shaped.width) - run.shaped.width]));
  const placeOf = (run: TextRun | undefined): number => (run && places.get(run)) ?? 0;
  const pieces: LinePiece[] = [];
  for (const stretch of stretchesOf(typed)) {
    const runs = inVisualOrder(stretch.runs);
    const x = placeOf(runs[0]);
    const stepsBack = x < (pieces.at(-1)?.x ?? 0);
    const space = stretch.spaces.find(({ shaped }) => shaped.letters.length > 0);
    if (space) pieces.push({ runs: [stepsBack ? asKeptSpace(space) : space], x: placeOf(space) });
    pieces.push({ runs, x });
  }
  return { text, pieces };
}
