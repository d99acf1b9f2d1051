import type { MarkedToken, Token } from "marked";
import type { Variant } from "../fonts/families";
import type { Span } from "../text/paragraph";

export interface Emphasis {
  bold?: boolean;
  italic?: boolean;
  link?: string;
}

const LINK_PROTOCOLS = new Set(["http:", "https:", "mailto:"]);
const LONGEST_LINK = 2000;
/** Such as www.example.com/pay, which cannot be followed and so is printed. */
const LACKS_SCHEME = /^[^:/]+\.[^:/]+(\/|$)/;

/** The address in ASCII, as PDF wants it, if it is of a kind that is safe to follow. */
function safeLink(href: string): string | undefined {
  if (!URL.canParse(href)) return undefined;
  const url = new URL(href);
  return LINK_PROTOCOLS.has(url.protocol) && url.href.length <= LONGEST_LINK ? url.href : undefined;
}

function variantOf({ bold, italic }: Emphasis): Variant {
  if (bold) return italic ? "boldItalic" : "bold";
  return italic ? "italic" : "regular";
}

/** Inline Markdown as styled text. HTML, and whatever else has no style here, stays as it was typed. */
export function spansOf(tokens: readonly Token[], linkColor: string, emphasis: Emphasis = {}): Span[] {
  const { link } = emphasis;
  const span = (text: string): Span[] => [
    { text, variant: variantOf(emphasis), ...(link && { link, color: linkColor }) },
  ];
  return (tokens as MarkedToken[]).flatMap((token) => {
    switch (token.type) {
      case "strong":
        return spansOf(token.tokens, linkColor, { ...emphasis, bold: true });
      case "em":
        return spansOf(token.tokens, linkColor, { ...emphasis, italic: true });
      case "link":
        return [
          ...spansOf(token.tokens, linkColor, { ...emphasis, link: safeLink(token.href) }),
          ...(LACKS_SCHEME.test(token.href) && token.href !== token.text ? span(` (${token.href})`) : []),
        ];
      case "text":
        return token.tokens ? spansOf(token.tokens, linkColor, emphasis) : span(token.raw);
      case "escape":
      case "codespan":
        return span(token.text);
      case "br":
        return span("\n");
      default:
        return span(token.raw);
    }
  });
}
