import sharp, { type Sharp } from "sharp";
import { type Logo, LOGO_BOX, MAX_LOGO_MEGABYTES } from "@/lib/core/document/branding";
import { type ArveError, fieldError, messageOf } from "@/lib/core/errors";

const RASTER_SIGNATURE = /^(\x89PNG|\xff\xd8\xff|RIFF.{4}WEBP)/s;
const SVG_START = /^\s*<(\?xml|!--|!DOCTYPE|svg)/;
const OUTSIDE_REFERENCE =
  /<(\w+:)?(image|use|feImage|include)\b[^<>]*?href\s*=\s*["'](?!\s*(#|data:))|url\((?![\s"']*(&quot;)?(#|data:))|@import|<!ENTITY[^<>]*(SYSTEM|PUBLIC)/;

export function logoError(message: string): ArveError {
  return fieldError("branding.logo", message);
}

/** Decodes an upload, and lets only the formats that we name reach the image library. */
export function readPicture(encoded: string): { bytes: Buffer; isVector: boolean } {
  const base64 = encoded.replace(/^data:[^,]*;base64,/, "").replace(/\s/g, "");
  if (/[^A-Za-z0-9+/=]/.test(base64)) {
    throw logoError("This must be the picture itself, in base64 or as a data: URL. Arve opens no address.");
  }
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length > MAX_LOGO_MEGABYTES * 2 ** 20) {
    throw logoError(`This file is over the limit of ${MAX_LOGO_MEGABYTES} MB.`);
  }
  if (RASTER_SIGNATURE.test(bytes.toString("latin1", 0, 12))) return { bytes, isVector: false };

  const source = bytes.toString();
  if (!SVG_START.test(source) || !source.includes("<svg")) {
    throw logoError("This must be a PNG, JPEG, WebP or SVG file.");
  }
  // An SVG read from memory has no base address, so librsvg loads nothing for it. It would just leave a hole.
  if (OUTSIDE_REFERENCE.test(source)) {
    throw logoError("This SVG refers to other files, which Arve does not open. Embed them, or use a PNG.");
  }
  return { bytes, isVector: true };
}

const MAX_MEGAPIXELS = 25;
/** Small, because every snapshot holds a copy. */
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
