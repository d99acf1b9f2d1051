import { DEFAULT_ACCENT } from "@/lib/core/document/branding";
import { blend, darkenedFor, textColorOn } from "../layout/colors";
import type { Align, TextStyle } from "../engine/text/text-box";

export interface Theme {
  /** `brand` is the chosen colour itself, for large areas. `accent` is a shade of it that can be read as text. */
  colors: Record<"ink" | "muted" | "hairline" | "brand" | "onBrand" | "accent" | "tint", string>;
  text: Record<"title" | "display" | "heading" | "strong" | "body" | "quiet" | "small" | "label", TextStyle>;
  /** Digits run left to right in every language, so figures line up on the right on a mirrored page too. */
  figureAlign: Align;
  mirrored: boolean;
}

export const HAIRLINE = 0.5;

const GREYS = { ink: "#161b26", muted: "#5b6475", hairline: "#dde1e8" };

/** Every colour and type size that a document uses. */
export function themeFor({
  accent: brand = DEFAULT_ACCENT,
  mirrored = false,
}: { accent?: string; mirrored?: boolean } = {}): Theme {
  const tint = blend(brand, 1, 0.94);
  const colors = { ...GREYS, brand, onBrand: textColorOn(brand), accent: darkenedFor(tint, brand), tint };
  return {
    colors,
    mirrored,
    figureAlign: mirrored ? "start" : "end",
    text: {
      title: { size: 22, leading: 28, color: colors.accent, variant: "bold" },
      display: { size: 20, leading: 27, color: colors.ink, variant: "bold" },
      heading: { size: 11.5, leading: 16, color: colors.ink, variant: "bold" },
      strong: { size: 9, leading: 13, color: colors.ink, variant: "bold" },
      body: { size: 9, leading: 13, color: colors.ink },
      quiet: { size: 9, leading: 13, color: colors.muted },
      small: { size: 8, leading: 11.5, color: colors.muted },
      label: { size: 7.5, leading: 11, color: colors.muted, variant: "bold" },
    },
  };
}
