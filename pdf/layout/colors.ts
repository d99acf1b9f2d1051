export const WHITE = "#ffffff";
const BLACK = "#000000";

/** WCAG's least contrast for small text. */
export const READABLE = 4.5;

/** Red, green and blue of #rrggbb, each from 0 to 1. */
export function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
}

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(color).map((channel) =>
    channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function contrast(one: string, other: string): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** A colour moved towards black (0) or white (1) by a share of the way. */
export function blend(color: string, towards: 0 | 1, share: number): string {
  const bytes = channelsOf(color).map((channel) => Math.round(255 * (channel + (towards - channel) * share)));
  return `#${Buffer.from(bytes).toString("hex")}`;
}

/** The colour, darkened just enough to be read on a light background. */
export function darkenedFor(background: string, color: string): string {
  return contrast(color, background) >= READABLE ? color : darkenedFor(background, blend(color, 0, 0.05));
}

/** On any colour, one of white and black can be read. */
export function textColorOn(background: string): string {
  return contrast(WHITE, background) >= READABLE ? WHITE : BLACK;
}
