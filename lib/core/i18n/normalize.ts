/** The two half-width kana signs become marks when they are decomposed. */
const LONG_RUN_OF_MARKS = /([\p{M}\uff9e\uff9f]{30})/u;

/**
 * As `String.normalize`, whose time grows with the square of a run of accents. No language needs
 * thirty on one letter, so a longer run is put in order thirty at a time.
 */
export function normalize(text: string, form: "NFC" | "NFKC" | "NFKD" = "NFC"): string {
  return text
    .split(LONG_RUN_OF_MARKS)
    .map((part) => part.normalize(form))
    .join("");
}
