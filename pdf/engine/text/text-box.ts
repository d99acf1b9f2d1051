import { EM } from "../fonts/face";
import { familyNamed, type Typeface, variantOf } from "../fonts/families";
import type { Mark } from "../marks";
import type { StyleProp } from "../react-pdf";
import type { Tag } from "../structure";
import { DEFAULT_TEXT, inheritText, resolveStyle, type TextStyle } from "../styles";
import { singleLine } from "./characters";
import { Paragraph, paragraphsOf, type RichText } from "./paragraph";
import { type TextLine, wrap, wrapScaled } from "./wrap";

/** In points. Keeps text that was measured to fit exactly from wrapping on Yoga's rounding errors. */
const SLACK = 0.002;

/** In points. A word that would have to be smaller than this is broken instead. */
const SMALLEST_SIZE = 6;
/** In characters. Anything longer is running text, which keeps its size whatever address is pasted in it. */
const LONGEST_NAME = 300;

/** That of Noto Sans, as a share of the size. */
const USUAL_LINE_HEIGHT = 1.362;
/** Tibetan and Myanmar stack their letters so deep that lines would touch. */
const TALL_SCRIPTS = /[\u0f00-\u109f]/;
const TALL_LINE_HEIGHT = 1.3;

/** Text as it is set within some width. */
interface Setting {
  lines: { line: TextLine; size: number; top: number }[];
  /** Of the longest line. */
  width: number;
  height: number;
  /** It would be set the same in any room from its own width up to this. */
  holdsUpTo: number;
}

function typefaceOf({ fontFamily, isBold, isItalic }: TextStyle): Typeface {
  return { family: familyNamed(fontFamily), variant: variantOf(isBold, isItalic) };
}

/**
 * The text of a `Text` or a table's cell. It wraps, but a name is set smaller before one of its words is broken,
 * and a figure (`maxLines: 1`) is only ever set smaller.
 */
export class TextBox {
  private readonly paragraphs: Paragraph[];
  private readonly lineHeight: number;
  /** Flexbox asks about the same text several times. */
  private last: Setting | undefined;

  constructor(
    content: RichText,
    private readonly style: TextStyle,
    private readonly ifWrapped?: string,
  ) {
    const typeface = typefaceOf(style);
    this.lineHeight = style.lineHeight ?? style.fontSize * USUAL_LINE_HEIGHT;
    if (style.isOneLine) {
      const spans =
        typeof content === "string"
          ? [{ text: singleLine(content) }]
          : paragraphsOf(content, typeface).flatMap((paragraph) => paragraph.spans);
      this.paragraphs = [new Paragraph(spans, typeface)];
    } else {
      this.paragraphs = paragraphsOf(content, typeface);
    }
  }

  measure(room: number): Setting {
    const { last } = this;
    if (last && room >= last.width - SLACK && room <= last.holdsUpTo + SLACK) return last;
    return (this.last = this.style.isOneLine ? this.shrink(room) : this.wrap(room));
  }

  /** Adds a mark for each line, and returns their height. */
  addMarks(marks: Mark[], left: number, top: number, room: number, tag: Tag | undefined): number {
    const { lines, height } = this.measure(room);
    const { color, textAlign } = this.style;
    const share = textAlign === "left" ? 0 : textAlign === "center" ? 0.5 : 1;
    for (const { line, size, top: y } of lines) {
      const width = (line.width * size) / EM;
      const ink = { kind: "text", line, size, color } as const;
      marks.push({ x: left + (room - width) * share, y: top + y, width, height: this.lineHeight, ink, tag });
    }
    return height;
  }

  private shrink(room: number): Setting {
    const [paragraph] = this.paragraphs;
    const { fontSize } = this.style;
    const line = (paragraph && wrap(paragraph, Infinity)[0]) ?? {
      runs: [],
      width: 0,
    };
    const wanted = (line.width * fontSize) / EM;
    const fits = wanted <= room + SLACK;
    const width = fits ? wanted : Math.max(0, room);
    const lines = [{ line, size: fits ? fontSize : (fontSize * width) / wanted, top: 0 }];
    return { lines, width, height: this.lineHeight, holdsUpTo: fits ? Infinity : room };
  }

  private wrap(room: number): Setting {
    const { fontSize } = this.style;
    const setting: Setting = { lines: [], width: 0, height: 0, holdsUpTo: Infinity };
    for (const paragraph of this.paragraphs) {
      const leastScale = paragraph.text.length > LONGEST_NAME ? 1 : SMALLEST_SIZE / fontSize;
      const { lines, scale } = wrapScaled(paragraph, ((room + SLACK) * EM) / fontSize, leastScale);
      const size = fontSize * scale;
      const step = this.lineHeight * (TALL_SCRIPTS.test(paragraph.text) ? TALL_LINE_HEIGHT : 1);
      if (lines.length > 1 || scale < 1) setting.holdsUpTo = room;
      for (const line of lines) {
        setting.lines.push({ line, size, top: setting.height });
        setting.width = Math.max(setting.width, (line.width * size) / EM);
        setting.height += step;
      }
    }
    if (this.ifWrapped === undefined || setting.lines.length === 1) return setting;
    return { ...new TextBox(this.ifWrapped, this.style).measure(room), holdsUpTo: room };
  }
}

/** For a template that must choose by how wide a text would be, were it not to wrap. */
export function widthOfText(text: string, style: StyleProp): number {
  return new TextBox(text, inheritText(DEFAULT_TEXT, resolveStyle(style))).measure(Infinity).width;
}
