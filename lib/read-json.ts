import { isSafeNumber, parse } from "lossless-json";
import { ArveError, messageOf } from "./errors";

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

/** Unlike `JSON.parse`, loses nothing: a number too long for a float stays text, and a repeated key is refused. */
export function readJson(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  try {
    return parse(text, null, (digits) => (isSafeNumber(digits) ? Number(digits) : digits));
  } catch (error) {
    const cause = error instanceof RangeError ? "It is nested too deeply" : messageOf(error);
    throw new ArveError("malformed_request", `This is not valid JSON. ${cause}.`);
  }
}
