import { Link, StyleSheet, Text, View } from "@react-pdf/renderer";
import type { MarkedToken, Token, Tokens } from "marked";
import type { ReactElement, ReactNode } from "react";
import { widthOfText } from "../../engine/text/text-box";
import { GREYS, HAIRLINE, type Theme, typography } from "../theme";
import { isMarkPartOfFigure, markersOf } from "./parse";
import { noteSpansOf } from "./spans";

const PARAGRAPH_GAP = 5;
const ITEM_GAP = 1.5;
const HEADING_GAP = 9;
const INDENT = 12;
const MARKER_GAP = 5;
/** Deeper nesting is indented no further, so that its text keeps some room. */
const DEEPEST_INDENT = 260;

const styles = StyleSheet.create({
  quote: { borderLeftWidth: 1.5, borderLeftColor: GREYS.hairline, paddingLeft: INDENT - 1.5 },
  rule: { height: HAIRLINE, backgroundColor: GREYS.hairline },
  item: { flexDirection: "row" },
  itemBody: { flex: 1 },
});

interface NotesProps {
  tokens: readonly Token[];
  theme: Theme;
  /** How far these are indented already. */
  indent?: number;
  gap?: number;
}

/** Markdown, as `parseNotes` has read it. */
export function Notes({ tokens, theme, indent = 0, gap = PARAGRAPH_GAP }: NotesProps): ReactNode {
  const blocks = (tokens as MarkedToken[]).filter(({ type }) => type !== "space");
  return blocks.map((token, index) => {
    const isTop = index === 0 && indent > 0;
    const marginTop = isTop ? 0 : token.type === "heading" || token.type === "hr" ? HEADING_GAP : gap;
    return <NoteBlock key={index} token={token} marginTop={marginTop} {...{ theme, indent, gap }} />;
  });
}

type NoteBlockProps<Kind = MarkedToken> = Required<Omit<NotesProps, "tokens">> & {
  token: Kind;
  marginTop: number;
};

function NoteBlock(props: NoteBlockProps): ReactElement {
  const { token, marginTop, theme, indent, gap } = props;
  const spacing = { marginTop };
  if (isMarkPartOfFigure(token)) return <Text style={spacing}>{token.raw.trimEnd()}</Text>;
  switch (token.type) {
    case "paragraph":
      return <Text style={spacing}>{inline(token.tokens, theme)}</Text>;
    case "text":
      return <Text style={spacing}>{inline([token], theme)}</Text>;
    case "heading":
      return (
        <Text
          role="H3"
          style={[token.depth <= 2 ? typography.heading : typography.strong, spacing]}
          minPresenceAhead={20}
        >
          {inline(token.tokens, theme)}
        </Text>
      );
    case "list":
      return <NoteList {...props} token={token} />;
    case "blockquote":
      return (
        <View role="BlockQuote" style={indent + INDENT <= DEEPEST_INDENT ? [styles.quote, spacing] : spacing}>
          <Notes tokens={token.tokens} theme={theme} indent={indent + INDENT} gap={gap} />
        </View>
      );
    case "hr":
      return <View style={[styles.rule, spacing]} />;
    case "code":
      return <Text style={spacing}>{token.text}</Text>;
    default:
      return <Text style={spacing}>{token.raw.trimEnd()}</Text>;
  }
}

function NoteList({ token: list, marginTop, theme, indent }: NoteBlockProps<Tokens.List>): ReactElement {
  // The right-to-left mark puts a number's full stop between it and the text.
  const markers = markersOf(list).map((marker) => (theme.isMirrored ? `\u200f${marker}` : marker));
  const width = markers.reduce(
    (widest, marker) => Math.max(widest, widthOfText(marker, typography.body) + MARKER_GAP),
    INDENT,
  );
  const hasRoom = indent + width <= DEEPEST_INDENT;
  const gap = list.loose ? PARAGRAPH_GAP : ITEM_GAP;
  return (
    <View role="L" style={{ marginTop, rowGap: gap }}>
      {list.items.map((item, index) => (
        <View key={index} role="LI" style={hasRoom ? styles.item : {}}>
          <Text role="Lbl" style={[typography.figure, { width }]}>
            {markers[index]}
          </Text>
          <View role="LBody" style={hasRoom ? styles.itemBody : {}}>
            <Notes tokens={item.tokens} theme={theme} indent={indent + width} gap={gap} />
          </View>
        </View>
      ))}
    </View>
  );
}

function inline(tokens: readonly Token[], { colors }: Theme): ReactNode {
  return noteSpansOf(tokens).map(({ text, bold, italic, link }, index) => {
    if (!bold && !italic && !link) return text;
    const style = { fontWeight: bold ? 600 : undefined, fontStyle: italic ? "italic" : undefined } as const;
    return link ? (
      <Link key={index} src={link} style={[style, { color: colors.accent }]}>
        {text}
      </Link>
    ) : (
      <Text key={index} style={style}>
        {text}
      </Text>
    );
  });
}
