import { MAX_LOGO_MEGABYTES } from "@/lib/core/document/branding";
import { type ArveError, fieldError } from "@/lib/core/errors";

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
