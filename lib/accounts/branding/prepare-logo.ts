import sharp, { type Sharp } from "sharp";
import { type Logo, LOGO_BOX } from "@/lib/core/document/branding";
import { messageOf } from "@/lib/core/errors";
import { logoError, readPicture } from "./read-picture";

const MAX_MEGAPIXELS = 25;
/** Every snapshot holds a copy. */
export const MAX_STORED_BYTES = 16_000;
const BEST_DPI = 400;
const PAPER = "#ffffff";

function boxAt(dpi: number): { width: number; height: number; fit: "inside" } {
  const pixels = (points: number): number => Math.round((points * dpi) / 72);
  return { width: pixels(LOGO_BOX.width), height: pixels(LOGO_BOX.height), fit: "inside" };
}

/** Turns an upload into plain sRGB pixels on white, with no margin, at the finest size that is cheap to keep. */
export async function prepareLogo(encoded: string): Promise<Logo> {
  const picture = (await decode(encoded)).trim({ background: PAPER });
  for (let dpi = BEST_DPI; ; dpi *= 0.85) {
    const { data, info } = await picture
      .clone()
      .resize({ ...boxAt(dpi), withoutEnlargement: true })
      .png({ palette: true, dither: 0, effort: 4, compressionLevel: 9 })
      .toBuffer({ resolveWithObject: true });
    if (data.length <= MAX_STORED_BYTES) {
      return { width: info.width, height: info.height, png: data.toString("base64") };
    }
  }
}

async function decode(encoded: string): Promise<Sharp> {
  const { bytes, isVector } = readPicture(encoded);
  try {
    const { data, info } = await sharp(bytes, { limitInputPixels: MAX_MEGAPIXELS * 1e6, autoOrient: true })
      // Larger than it will be kept, as much of it may be margin.
      .resize({ ...boxAt(3 * BEST_DPI), withoutEnlargement: !isVector })
      .flatten({ background: PAPER })
      .toColourspace("srgb")
      .raw()
      .toBuffer({ resolveWithObject: true });
    if (data.every((channel) => channel > 245)) throw new Error("nothing of it shows on white paper");
    const { width, height, channels } = info;
    return sharp(data, { raw: { width, height, channels } });
  } catch (error) {
    const [cause = ""] = messageOf(error).split("\n");
    throw logoError(
      cause.includes("pixel limit")
        ? `This picture is over the limit of ${MAX_MEGAPIXELS} million pixels.`
        : `This picture cannot be used: ${cause}`,
    );
  }
}
