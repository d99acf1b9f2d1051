import { Lexer, type MarkedToken, type Token, Tokenizer, type Tokens } from "marked";
import { fieldError } from "@/lib/core/errors";
import { clean } from "../../engine/text/characters";

const DEEPEST_NESTING = 100;
/** The parser's time grows with the square of the marks that have no partner. */
const MOST_EMPHASIS_MARKS = 3000;

const DIGIT = /\p{N}/u;
/** "> 100 km" and ">= €5" are comparisons, and no quotes. */
const COMPARISON =
  /^[ \t>]{0,200}>[ \t=*_(~+−-]{0,8}(?:\p{Sc}|(?:\p{Lu}{3}|\p{L}{1,2}\.?)?\p{Sc}? ?[.,]?\p{N})/mu;
/** "# 12" is number twelve, but "# 1. Terms" is a heading. */
const NUMBER_SIGN = /^ *#[ \t]+(?!\d+\. \p{L})\p{N}/u;

/** How often the parser may read each character, on average, and what it may read besides. */
const READINGS = { perCharacter: 20, spare: 100_000 };
/** Looking for blocks is quicker than looking for the partner of a mark. */
const COST_OF_BLOCKS = 0.2;

class TooMuchWork extends Error {}

/** The parser reads a text again for each open mark and each level, so this counts and ends its work. */
class NotesLexer extends Lexer {
  private depth = 0;

  constructor(private budget: number) {
    super({ gfm: false, tokenizer: new NotesTokenizer() });
  }

  spend(characters: number): void {
    this.budget -= characters;
    if (this.budget < 0) throw new TooMuchWork();
  }

  override blockTokens<List extends Token[]>(source: string, tokens?: List, isClipped?: boolean): List {
    if (this.depth++ > DEEPEST_NESTING) throw new RangeError("Nested too deeply");
    // A quote that goes on after a line with no mark has its last block copied.
    this.spend((source.length + (tokens?.at(-1)?.raw.length ?? 0)) * COST_OF_BLOCKS);
    const found = super.blockTokens(source, tokens, isClipped) as List;
    this.depth--;
    return found;
  }
}

/** Leaves out the block rules that would swallow what was typed. */
class NotesTokenizer extends Tokenizer {
  /** With no link definitions, "[1]: 500" is text, and "100[1]" cannot become "1001". */
  override def(): undefined {
    return undefined;
  }

  /** A line under figures is that of a sum, and a lone "-" or "=" is a sign. */
  override lheading(source: string): Tokens.Heading | undefined {
    // In a list this is tried at each line, and reads as far as a blank one.
    const blankLine = source.indexOf("\n\n");
    (this.lexer as NotesLexer).spend((blankLine < 0 ? source.length : blankLine) * COST_OF_BLOCKS);
    const [, title = "", underline = ""] = this.rules.block.lheading.exec(source) ?? [];
    return underline.length < 3 || DIGIT.test(title) ? undefined : super.lheading(source);
  }

  override emStrong(
    source: string,
    masked: string,
    previous?: string,
  ): Tokens.Em | Tokens.Strong | undefined {
    return this.counted(/^[*_]+[^\s*_]/, source, super.emStrong(source, masked, previous));
  }

  override link(source: string): Tokens.Link | Tokens.Image | undefined {
    return this.counted(/^!?\[/, source, super.link(source));
  }

  override tag(source: string): Tokens.Tag | undefined {
    return this.counted(/^<\S/, source, super.tag(source));
  }

  override codespan(source: string): Tokens.Codespan | undefined {
    return this.counted(/^`/, source, super.codespan(source));
  }

  /** The search for an opening mark's partner ends there, or else with the paragraph. */
  private counted<Found extends Token>(opening: RegExp, source: string, found?: Found): Found | undefined {
    if (opening.test(source)) (this.lexer as NotesLexer).spend((found?.raw ?? source).length);
    return found;
  }
}

/** Reads Markdown. `path` names its field in a refusal. */
export function parseNotes(source: string, path: string): Token[] {
  // Tabs are left for the parser, to which they mean indentation.
  const cleaned = source.split("\t").map(clean).join("\t");
  if (cleaned.split(/\n *\n/).some((paragraph) => paragraph.split(/\*+|_+/).length > MOST_EMPHASIS_MARKS)) {
    throw fieldError(path, "A paragraph has too many * and _ marks to print. Split it with blank lines.");
  }
  const tokens = lex(cleaned);
  if (!tokens || nestsDeeperThan(DEEPEST_NESTING, tokens)) {
    throw fieldError(path, "This Markdown is nested too deeply to print.");
  }
  return tokens;
}

/** Undefined if it is nested too deeply. What would take too long to parse stays as it was typed. */
function lex(source: string): Token[] | undefined {
  try {
    return new NotesLexer(source.length * READINGS.perCharacter + READINGS.spare).lex(source);
  } catch (error) {
    if (error instanceof TooMuchWork) return [{ type: "text", raw: source, text: source }];
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A fixed limit, because how deep the stack can go differs from one run to the next. */
function nestsDeeperThan(limit: number, tokens: readonly Token[]): boolean {
  return (tokens as MarkedToken[]).some((token) => {
    const children = token.type === "list" ? token.items : "tokens" in token ? token.tokens : undefined;
    return children !== undefined && (limit === 0 || nestsDeeperThan(limit - 1, children));
  });
}

/** Whether styling this block would take a sign from a figure, or hide one. */
export function isMarkPartOfFigure(token: MarkedToken): boolean {
  if (token.type === "blockquote") return COMPARISON.test(token.raw);
  if (token.type === "heading") return NUMBER_SIGN.test(token.raw);
  // What follows an opening fence, as in "~~~ 500 ~~~", is taken for the name of a language.
  return token.type === "code" && DIGIT.test(token.lang ?? "");
}

/** As typed wherever they may mean more: "15. Februar" is a date, and "- Rabatt 250 €" a deduction. */
export function markersOf({ ordered, items }: Tokens.List): string[] {
  const isTyped = ordered || items.some(({ text }) => text === "" || DIGIT.test(text));
  return items.map(({ raw }) => (isTyped ? (/\S+/.exec(raw)?.[0] ?? "") : "•"));
}
