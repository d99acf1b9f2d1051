import { EM } from "./fonts/face";
import type { Mark, TextInk } from "./marks";
import type { Sheets } from "../layout/sheet";
import type { DocumentFonts } from "../paint/document-fonts";
import { fillColor, gridCells, num } from "../paint/operators";
import { Outlines } from "../paint/outlines";
import type { PdfFile } from "./pdf-file";

/** What we use of a react-pdf Canvas's painter, which it leaves untyped. */
export interface Canvas {
  roundedRect(x: number, y: number, width: number, height: number, radius: number): this;
  fill(color: string): this;
  fillOpacity(opacity: number): this;
  translate(x: number, y: number): this;
  rotate(degrees: number): this;
  save(): this;
  restore(): this;
}

/** Of Noto Sans, as a share of the font size. Capitals are centred on their line. */
const CAP_HEIGHT = 0.714;

const WATERMARK = { opacity: 0.07, degrees: -35, pageShare: 0.9, largest: 150 };

/** Paints the marks of one page after another on their canvases. */
export class PagePainter {
  private readonly outlines: Outlines;

  constructor(
    private readonly file: PdfFile,
    private readonly fonts: DocumentFonts,
    private readonly sheets: Sheets,
  ) {
    this.outlines = new Outlines(file);
  }

  paint(canvas: Canvas, marks: readonly Mark[]): void {
    const { mirrored, size } = this.sheets;
    let fills = "";
    let text = "";
    for (const { x, y, width, height, ink } of marks) {
      const left = mirrored ? size.width - x - width : x;
      if (ink.kind === "text") text += this.line(ink, left, y + (height + ink.size * CAP_HEIGHT) / 2);
      else if (ink.kind === "grid") text += gridCells(ink, left, y, width);
      else if (ink.kind === "picture")
        this.file.picture(Buffer.from(ink.png, "base64"), left, y, width, height);
      else if (ink.radius > 0) canvas.roundedRect(left, y, width, height, ink.radius).fill(ink.color);
      else fills += `${fillColor(ink.color)}${num(left)} ${num(y)} ${num(width)} ${num(height)} re f\n`;
    }
    this.file.draw(fills + text);
    this.paintWatermark(canvas);
  }

  private line({ line, size, color: lineColor }: TextInk, left: number, baseline: number): string {
    if (line.runs.length === 0) return "";
    const scale = size / EM;
    let text = `BT ${num(size)} 0 0 ${num(-size)} ${num(left)} ${num(baseline)} Tm\n`;
    let shapes = "";
    let currentFont: string | undefined;
    let currentColor: string | undefined;
    let link: { url: string; from: number } | undefined;
    let pen = 0;

    const endLink = (): void => {
      if (link)
        this.file.link(
          left + link.from * scale,
          baseline - size,
          (pen - link.from) * scale,
          size * 1.3,
          link.url,
        );
    };
    for (const { shaped, span } of line.runs) {
      const { font, operands } = this.fonts.encode(shaped);
      const color = span.color ?? lineColor;
      if (font.name !== currentFont || color !== currentColor) {
        if (!font.reference) throw new Error(`${shaped.face.name} was not embedded before painting.`);
        this.file.useOnPage("fonts", font.name, font.reference);
        text += `${currentFont ? "]TJ\n" : ""}${fillColor(color)}/${font.name} 1 Tf[`;
        [currentFont, currentColor] = [font.name, color];
      }
      text += operands;
      if (shaped.ornaments.length > 0) shapes += fillColor(color);
      for (const { id, x, y } of shaped.ornaments) shapes += this.outlines.draw(shaped.face, id, pen + x, y);
      if (span.link !== link?.url) {
        endLink();
        link = span.link ? { url: span.link, from: pen } : undefined;
      }
      pen += shaped.width;
    }
    endLink();
    text += "]TJ ET\n";
    return shapes ? text + inFontUnits(shapes, size, left, baseline) : text;
  }

  /** Drawn as shapes, so that it never gets between the words of a selection. */
  private paintWatermark(canvas: Canvas): void {
    const { watermark, size: page } = this.sheets;
    if (!watermark) return;
    const { line, color } = watermark;
    let shapes = fillColor(color);
    let pen = 0;
    for (const { shaped } of line.runs) {
      for (const { id, x } of shaped.letters)
        if (x !== null) shapes += this.outlines.draw(shaped.face, id, pen + x, 0);
      for (const { id, x, y } of shaped.ornaments) shapes += this.outlines.draw(shaped.face, id, pen + x, y);
      pen += shaped.width;
    }
    const size = Math.min(WATERMARK.largest, (page.width * WATERMARK.pageShare * EM) / line.width);
    canvas
      .save()
      .translate(page.width / 2, page.height / 2)
      .rotate(WATERMARK.degrees)
      .fillOpacity(WATERMARK.opacity);
    this.file.draw(inFontUnits(shapes, size, (-line.width * size) / EM / 2, (size * CAP_HEIGHT) / 2));
    canvas.restore();
  }
}

function inFontUnits(shapes: string, size: number, left: number, baseline: number): string {
  const scale = (size / EM).toFixed(6);
  return `q ${scale} 0 0 -${scale} ${num(left)} ${num(baseline)} cm\n${shapes}Q\n`;
}
