import type { TextStyle } from "./text";

export interface Theme {
  colors: Record<"ink" | "muted" | "hairline" | "accent" | "tint", string>;
  text: Record<"title" | "display" | "heading" | "strong" | "body" | "quiet" | "small" | "label", TextStyle>;
}

export const HAIRLINE = 0.5;

const colors = { ink: "#161b26", muted: "#5b6475", hairline: "#dde1e8", accent: "#23408e", tint: "#f2f5fb" };

/** Every colour and type size that a document uses. */
export const THEME: Theme = {
  colors,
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
