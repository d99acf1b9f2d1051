import type { MarkedToken, Token, Tokens } from "marked";

interface Emphasis {
  bold?: boolean;
  italic?: boolean;
  link?: string;
}

export interface NoteSpan extends Emphasis {
  text: string;
}

const LINK_PROTOCOLS = new Set(["http:", "https:", "mailto:"]);
const LONGEST_LINK = 2000;
/** Such as www.example.com/pay, which cannot be followed and so is printed. */
const LACKS_SCHEME = /^[^:/]+\.\p{L}{2,63}(\/|$)/u;

/** The characters on either side of a token that are enough to tell what its marks mean. */
const CONTEXT = 3;

interface Neighbours {
  before: string;
  after: string;
}

/** The address in ASCII, as PDF wants it, if it is of a kind that is safe to follow. */
function safeLink(href: string): string | undefined {
  if (!URL.canParse(href)) return undefined;
  const url = new URL(href);
  return LINK_PROTOCOLS.has(url.protocol) && url.href.length <= LONGEST_LINK ? url.href : undefined;
}

/**
 * Whether a pair of marks stands clear of what is around it. Those of 2*45 + 3*12, 1`000 + 2`000 and
 * 4111****1111 do not, and without them the figures would be others.
 */
function isFormatting(mark: string, inner: string, { before, after }: Neighbours): boolean {
  if (/[\p{N}*_`][.,'’]?$/u.test(before) || /^[.,'’]?[\p{N}*_`]/u.test(after)) return false;
  if (/^(\*{2}|_{2})/.test(inner) && mark.length === 2) return false;
  const startsWithFigure = /^[.,(−-]?\p{N}/u.test(inner);
  // Bold may start or end inside a word, as it must in Chinese, but m**2 is a power.
  if (mark.length > 1) return !(startsWithFigure && /[\p{sc=Latin})\]]$/u.test(before));
  if (/[\p{L}\p{M}\p{S}\p{Pe}%]$/u.test(before) || /^[\p{L}\p{S}\p{Ps}#]/u.test(after)) return false;
  const isSpacedProduct =
    (startsWithFigure && /\p{N} $/u.test(before)) || (/\p{N}$/u.test(inner) && /^ \p{N}/u.test(after));
  return !(mark === "*" && isSpacedProduct);
}

/** A backslash is dropped where it keeps a mark from being read. Those of \\server and 12\-5 stay. */
function isEscaping(character: string, { before, after }: Neighbours): boolean {
  if ("*_`".includes(character)) return true;
  return character !== "\\" && !(/\p{N}$/u.test(before) && /^\p{N}/u.test(after));
}

/** Inline Markdown as styled text. HTML, and whatever else has no style here, stays as it was typed. */
export function noteSpansOf(
  tokens: readonly Token[],
  emphasis: Emphasis = {},
  outside: Neighbours = { before: "", after: "" },
): NoteSpan[] {
  const span = (text: string): NoteSpan[] => [{ text, ...emphasis }];

  function emphasised(token: Tokens.Em | Tokens.Strong, neighbours: Neighbours): NoteSpan[] {
    const mark = token.raw.slice(0, token.type === "em" ? 1 : 2);
    if (isFormatting(mark, token.text, neighbours)) {
      const style = token.type === "em" ? { italic: true } : { bold: true };
      return noteSpansOf(token.tokens, { ...emphasis, ...style });
    }
    const inner = noteSpansOf(token.tokens, emphasis, { before: mark, after: mark });
    return [...span(mark), ...inner, ...span(mark)];
  }

  function linked(
    { href, title, text, tokens, raw }: Tokens.Link,
    { before, after }: Neighbours,
  ): NoteSpan[] {
    const link = safeLink(href);
    const joinsFigure = /\p{N}$/u.test(before) || /^\p{N}/u.test(after);
    if (title || text === "" || joinsFigure || !(link || LACKS_SCHEME.test(href))) return span(raw);
    const label = noteSpansOf(tokens, { ...emphasis, link });
    return link || href === text ? label : [...label, ...span(` (${href})`)];
  }

  const source = outside.before + tokens.map(({ raw }) => raw).join("") + outside.after;
  let end = outside.before.length;
  return (tokens as MarkedToken[]).flatMap((token) => {
    const start = end;
    end += token.raw.length;
    const neighbours = {
      before: source.slice(Math.max(0, start - CONTEXT), start),
      after: source.slice(end, end + CONTEXT),
    };
    switch (token.type) {
      case "strong":
      case "em":
        return emphasised(token, neighbours);
      case "link":
        return linked(token, neighbours);
      case "text":
        return token.tokens ? noteSpansOf(token.tokens, emphasis) : span(token.raw);
      case "escape":
        return span(isEscaping(token.text, neighbours) ? token.text : token.raw);
      case "codespan":
        return span(isFormatting("`", token.text, neighbours) ? token.text : token.raw);
      case "br":
        return span("\n");
      default:
        return span(token.raw);
    }
  });
}
