// Turns bytes into plain JSON values, within limits. validate.ts then checks those values against a schema.
import { isSafeNumber } from "lossless-json";
import { ArveError } from "./errors";

const MAX_DEPTH = 32;
const MAX_ENTRIES = 50_000;
const MAX_PARTS = 500_000;

const TOKEN = /["[\]{}]|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/g;

/** A list or an object that has been opened. In an object, names and values take turns as its parts. */
interface Container {
  parts: number;
  names?: Set<string>;
}

function overLimit(what: string): ArveError {
  return new ArveError("too_large", `This JSON is over the limit of ${what}.`);
}

/** The position after the first quote from here on that no backslash escapes. */
function endOfString(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === "\\") at++;
  }
  return text.length;
}

function addPart(container: Container, part: string): void {
  const { names } = container;
  container.parts++;
  if (!names || container.parts % 2 === 0 || !part.startsWith('"')) return;
  const name = JSON.parse(part) as string;
  if (names.has(name)) throw new SyntaxError(`Duplicate key ${part.slice(0, 100)}`);
  names.add(name);
}

/**
 * Refuses a repeated key, and whatever would take far more memory than its text, before any of it is built.
 * Returns the text with quotes around each number that a float would change. Syntax is left to the parser.
 */
function checkJsonLimits(text: string): string {
  const tokens = new RegExp(TOKEN);
  const open: Container[] = [];
  let [parts, entries, quoted, copiedUpTo] = [0, 0, "", 0];
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [token] = match;
    if (token === "]" || token === "}") {
      if (open.pop()) continue;
      break;
    }
    if (++parts > MAX_PARTS) throw overLimit(`${MAX_PARTS} names and values`);
    if (token === '"') tokens.lastIndex = endOfString(text, tokens.lastIndex);
    const container = open.at(-1);
    if (container && !container.names && ++entries > MAX_ENTRIES)
      throw overLimit(`${MAX_ENTRIES} entries in all its lists`);
    if (container) addPart(container, text.slice(match.index, tokens.lastIndex));

    if (token === "[" || token === "{") {
      open.push({ parts: 0, names: token === "{" ? new Set() : undefined });
      if (open.length > MAX_DEPTH) throw overLimit(`${MAX_DEPTH} levels of nesting`);
    } else if (/^[-\d]/.test(token) && !isSafeNumber(token)) {
      quoted += `${text.slice(copiedUpTo, match.index)}"${token}"`;
      copiedUpTo = tokens.lastIndex;
    }
  }
  return quoted + text.slice(copiedUpTo);
}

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
