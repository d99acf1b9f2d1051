import { ArveError } from "./errors";
import { checkJsonLimits } from "./vet-json";

/** Windows tools save JSON as UTF-16. It starts with an ASCII character, so a zero byte gives it away. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  if (first === 0xfe || first === 0) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new ArveError(
      "malformed_request",
      `This is not valid ${encoding.toUpperCase()} text. Save it as UTF-8.`,
    );
  }
}

/** Unlike `JSON.parse` alone, loses nothing: a number too long for a float stays text, and a repeated key is refused. */
export function readJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  try {
    return JSON.parse(checkJsonLimits(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The message may quote the text, line breaks and all.
    const cause = error.message.replace(/ is not valid JSON$/, "").replace(/[\s\p{Cc}]+/gu, " ");
    throw new ArveError("malformed_request", `This is not valid JSON. ${cause.toWellFormed()}.`);
  }
}
