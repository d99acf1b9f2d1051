const NARROWEST_GAP = 14;
const WIDEST_GAP = 24;
const MOST_FOR_GAPS = 0.15;
const LEAST_FOR_TEXT = 0.28;
const AMPLE_FOR_TEXT = 0.44;

function total(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/**
 * Gives each figure column the width that it wants, and text columns (null) the rest. With room to
 * spare the gaps grow. With too little, the wide figure columns shrink alike and the narrow ones not.
 */
export function shareWidth(
  wanted: readonly (number | null)[],
  width: number,
): { widths: number[]; gap: number } {
  const figures = wanted.filter((each) => each !== null);
  const textColumns = wanted.length - figures.length;
  const gaps = Math.max(1, wanted.length - 1);
  const besideText = (share: number): number => (textColumns > 0 ? width * (1 - share) : width);

  const narrowestGap = Math.min(NARROWEST_GAP, (width * MOST_FOR_GAPS) / gaps);
  const gap = Math.max(
    narrowestGap,
    Math.min(WIDEST_GAP, (besideText(AMPLE_FOR_TEXT) - total(figures)) / gaps),
  );

  const room = besideText(LEAST_FOR_TEXT) - gap * gaps;
  const isNarrow = (each: number): boolean => each <= room / figures.length;
  const narrow = total(figures.filter(isNarrow));
  const scale = total(figures) > room ? (room - narrow) / (total(figures) - narrow) : 1;
  const fitted = (each: number): number => (isNarrow(each) ? each : each * scale);

  const spare = width - gap * (wanted.length - 1) - total(figures.map(fitted));
  const widths = wanted.map((each) => {
    if (each === null) return spare / textColumns;
    return fitted(each) + (textColumns === 0 ? spare / figures.length : 0);
  });
  return { widths, gap };
}
