import { StyleSheet } from "@react-pdf/renderer";
import { DEFAULT_ACCENT } from "@/lib/core/document/branding";
import { SANS } from "../engine/fonts/families";
import { channelsOf } from "../engine/graphics";

export const GREYS = { ink: "#161b26", muted: "#5b6475", hairline: "#dde1e8" };
export const HAIRLINE = 0.5;

/** Every type size that documents share. A page's own text is `body`. */
export const typography = StyleSheet.create({
  body: { fontFamily: SANS.name, fontSize: 9, lineHeight: "13pt", color: GREYS.ink },
  title: { fontSize: 22, lineHeight: "28pt", fontWeight: 600 },
  display: { fontSize: 20, lineHeight: "27pt", fontWeight: 600 },
  heading: { fontSize: 11.5, lineHeight: "16pt", fontWeight: 600 },
  subtitle: { fontSize: 11.5, lineHeight: "16pt" },
  strong: { fontWeight: 600 },
  quiet: { color: GREYS.muted },
  small: { fontSize: 8, lineHeight: "11.5pt", color: GREYS.muted },
  label: { fontSize: 7.5, lineHeight: "11pt", fontWeight: 600, color: GREYS.muted },
  /** Never wraps, and is set smaller if it must be. */
  figure: { maxLines: 1 },
});

export const tableStyles = StyleSheet.create({
  heading: {
    ...typography.label,
    paddingBottom: 4.25,
    borderBottomWidth: 0.75,
    borderBottomColor: GREYS.ink,
  },
  row: { paddingTop: 6, paddingBottom: 5.5, borderBottomWidth: HAIRLINE, borderBottomColor: GREYS.hairline },
});

/** What follows from an organization's branding and a document's language. */
export interface Theme {
  /** `brand` is the chosen colour itself, for large areas. `accent` is a shade of it that can be read as text. */
  colors: Record<"brand" | "onBrand" | "accent" | "tint", string>;
  /** A right-to-left page is laid out like any other and then mirrored, so in a style `left` means the start. */
  isMirrored: boolean;
  /** Digits run left to right in every language, so figures line up on their right on a mirrored page too. */
  figureAlign: "left" | "right";
}

export function themeFor(brand: string = DEFAULT_ACCENT, isMirrored: boolean = false): Theme {
  const tint = blend(brand, 1, 0.94);
  const colors = { brand, onBrand: textColorOn(brand), accent: darkenedFor(tint, brand), tint };
  return { colors, isMirrored, figureAlign: isMirrored ? "left" : "right" };
}

export const WHITE = "#ffffff";
const BLACK = "#000000";

/** WCAG's least contrast for small text. */
export const READABLE = 4.5;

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
function darkenedFor(background: string, color: string): string {
  return contrast(color, background) >= READABLE ? color : darkenedFor(background, blend(color, 0, 0.05));
}

/** On any colour, one of white and black can be read. */
function textColorOn(background: string): string {
  return contrast(WHITE, background) >= READABLE ? WHITE : BLACK;
}
