import { z } from "zod";
import { optional, text, withDefault } from "./fields";

export const LAYOUTS = ["classic", "banner", "compact"] as const;
export const DEFAULT_ACCENT = "#23408e";
export const MAX_LOGO_MEGABYTES = 2;
const MAX_FOOTER_LINES = 5;

/** The room for a logo on the page, in points. */
export const LOGO_BOX = { width: 156, height: 36 };

/** Branding as it is given and shown. A logo is the picture itself, and never its address. */
export const brandingSchema = z.strictObject({
  layout: withDefault(z.enum(LAYOUTS), "classic"),
  accent: optional(
    z
      .string()
      .trim()
      .toLowerCase()
      .regex(/^#[0-9a-f]{6}$/, `This must be a colour written as ${DEFAULT_ACCENT}.`),
  ),
  footer: optional(
    text(500).refine(
      (footer) => footer.trim().split(/\r\n|[\n\v\f\r\x85\u2028\u2029]/).length <= MAX_FOOTER_LINES,
      `A footer may have at most ${MAX_FOOTER_LINES} lines.`,
    ),
  ),
  logo: optional(z.string()).meta({
    description: "A PNG, JPEG, WebP or SVG file, in base64 or as a data: URL",
  }),
});

export type GivenBranding = z.output<typeof brandingSchema>;

/** A small, opaque sRGB picture of our own making. Its size is in pixels. */
export interface Logo {
  width: number;
  height: number;
  /** In base64. */
  png: string;
}

/** Branding as it is stored and printed. */
export type Branding = Omit<GivenBranding, "logo"> & { logo?: Logo };

export const PLAIN_BRANDING: Branding = { layout: "classic" };
