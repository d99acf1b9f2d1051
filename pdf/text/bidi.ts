import bidiFactory from "bidi-js";

const bidi = bidiFactory();

const MAY_RUN_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{1ee00}-\u{1eeff}]/u;

/** The Unicode embedding level of each code unit, odd for right to left. Null if all are zero. */
export function directionsOf(text: string): { levels: Uint8Array; startsOnRight: boolean } | null {
  if (!MAY_RUN_RIGHT_TO_LEFT.test(text)) return null;
  const { levels, paragraphs } = bidi.getEmbeddingLevels(text);
  return { levels, startsOnRight: paragraphs[0]?.level === 1 };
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
