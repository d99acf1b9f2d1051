import bidiFactory from "bidi-js";

const bidi = bidiFactory();

const MAY_RUN_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{1ee00}-\u{1eeff}]/u;

/** No real paragraph has so many characters in a row with no direction, or so many isolates and embeddings. */
const LONGEST_SEARCH = 500;
const STRONG = new Set(["L", "R", "AL"]);
const EMBEDS = /[\u202a-\u202e\u2066-\u2069]/;

/** The algorithm searches back from each digit to a letter, so text is cut where that would be too far. */
function stretchesOf(text: string): string[] {
  if (text.length <= LONGEST_SEARCH) return [text];
  const stretches: string[] = [];
  let [start, end, sinceStrong, embeddings] = [0, 0, 0, 0];
  for (const character of text) {
    if (sinceStrong >= LONGEST_SEARCH || embeddings >= LONGEST_SEARCH) {
      stretches.push(text.slice(start, end));
      [start, sinceStrong, embeddings] = [end, 0, 0];
    }
    end += character.length;
    sinceStrong = STRONG.has(bidi.getBidiCharTypeName(character)) ? 0 : sinceStrong + 1;
    if (EMBEDS.test(character)) embeddings++;
  }
  return [...stretches, text.slice(start)];
}

/** The Unicode embedding level of each code unit, odd for right to left. Null if all are zero. */
export function directionsOf(text: string): { levels: Uint8Array; isRightToLeft: boolean } | null {
  if (!MAY_RUN_RIGHT_TO_LEFT.test(text)) return null;
  const levels = new Uint8Array(text.length);
  let direction: "ltr" | "rtl" | undefined;
  let start = 0;
  for (const stretch of stretchesOf(text)) {
    const resolved = bidi.getEmbeddingLevels(stretch, direction);
    direction ??= resolved.paragraphs[0]?.level === 1 ? "rtl" : "ltr";
    levels.set(resolved.levels, start);
    start += stretch.length;
  }
  return { levels, isRightToLeft: direction === "rtl" };
}

/** Puts one line's runs in order from left to right, by rule L2 of the bidirectional algorithm. */
export function inVisualOrder<Run extends { level: number }>(runs: Run[], level: number = 1): Run[] {
  if (runs.every((run) => run.level < level)) return runs;
  const ordered: Run[] = [];
  let stretch: Run[] = [];
  const endStretch = (): void => {
    for (const run of inVisualOrder(stretch, level + 1).reverse()) ordered.push(run);
    stretch = [];
  };
  for (const run of runs) {
    if (run.level >= level) {
      stretch.push(run);
    } else {
      endStretch();
      ordered.push(run);
    }
  }
  endStretch();
  return ordered;
}
