import { DocumentFonts } from "./fonts/embed";
import { EM, type Face } from "./fonts/face";
import { type Drawing, pdfColor, pdfPath, type Picture, roundedRectangle } from "./graphics";
import type { LaidOutPage } from "./lay-out";
import type { GroupInk, Mark, Rectangle, ShapeInk, TextInk } from "./marks";
import { deflated, pdfDictionary, type PdfFile, pdfNumber, pdfReference, pdfText } from "./pdf-file";
import type { StructureTree, Tag } from "./structure";
import { type TextRun, widthOfRuns } from "./text/paragraph";

/** Of Noto Sans, as a share of the font size. Capitals are centred on their line. */
const CAP_HEIGHT = 0.714;
const GLYPH_BOUNDS = `[${-3 * EM} ${-3 * EM} ${12 * EM} ${3 * EM}]`;
const PRINTED = 4;

/** Writes a document's pages into its file, one after another. */
export class Painter {
  private readonly fonts = new DocumentFonts();
  /** The names of the pictures, glyph outlines and opacities that are in the file already. */
  private readonly resourceNames = new Map<unknown, string>();
  private readonly resources = { XObject: {}, ExtGState: {} } as Record<string, Record<string, string>>;
  private readonly resourcesObject: number;

  // Of the page that is being painted.
  private page: Omit<LaidOutPage, "boxes"> = { width: 0, height: 0, isMirrored: false };
  private content = "";
  private links: string[] = [];
  private color = "";
  private font = "";

  constructor(
    private readonly file: PdfFile,
    private readonly structure: StructureTree | undefined,
  ) {
    this.resourcesObject = file.reserve();
  }

  /** Returns a reference to the page. */
  addPage(page: LaidOutPage, pageTree: number): string {
    const { file, structure } = this;
    const object = file.reserve();
    structure?.startPage(object);
    [this.page, this.links, this.color, this.font] = [page, [], "", ""];
    // From here on, y counts down from the top.
    this.content = `1 0 0 -1 0 ${page.height} cm\n`;
    for (const { box, top } of page.boxes) for (const mark of box.marks) this.paint(mark, top, false);

    const entries = {
      Type: "/Page",
      Parent: pdfReference(pageTree),
      MediaBox: `[0 0 ${page.width} ${page.height}]`,
      Contents: file.addStream(deflated({}, this.content)),
      Resources: pdfReference(this.resourcesObject),
      Annots: this.links.length > 0 ? `[${this.links.join(" ")}]` : undefined,
      StructParents: structure?.endPage(),
      Tabs: structure && "/S",
    };
    return file.add(entries, object);
  }

  /** Writes the fonts, now that it is known what the pages take from them. */
  end(): void {
    const kinds = Object.entries({ ...this.resources, Font: this.fonts.embed(this.file) });
    const entries = kinds.map(([kind, named]): [string, string] => [kind, pdfDictionary(named)]);
    this.file.add(Object.fromEntries(entries), this.resourcesObject);
  }

  private paint(mark: Mark, top: number, isDecoration: boolean): void {
    const { width, height, ink, tag } = mark;
    const x = this.page.isMirrored ? this.page.width - mark.x - width : mark.x;
    const y = top + mark.y;
    if (ink.kind === "text") {
      const baseline = y + (height + ink.size * CAP_HEIGHT) / 2;
      if (!isDecoration) this.paintText(ink, x, baseline, tag);
      this.paintOutlines(ink, x, baseline, isDecoration);
      return;
    }
    const area = { x, y, width, height };
    if (ink.kind === "group") return this.paintGroup(ink, area, top, isDecoration);
    const operators = ink.kind === "shape" ? this.shape(ink, area) : this.figure(ink, area);
    this.content += `${this.begin(tag)} ${operators} EMC\n`;
  }

  private begin(tag: Tag | undefined): string {
    return tag && this.structure ? this.structure.beginContent(tag) : "/Artifact BMC";
  }

  private setColor(color: string): string {
    if (color === this.color) return "";
    this.color = color;
    return `${pdfColor(color)} rg `;
  }

  private useResource(kind: "XObject" | "ExtGState", key: unknown, add: () => string): string {
    let name = this.resourceNames.get(key);
    if (!name) {
      this.resourceNames.set(key, (name = `R${this.resourceNames.size + 1}`));
      (this.resources[kind] ??= {})[name] = add();
    }
    return `/${name}`;
  }

  private shape({ color, radii, thickness = 0 }: ShapeInk, { x, y, width, height }: Rectangle): string {
    if (!radii)
      return `${this.setColor(color)}${pdfNumber(x)} ${pdfNumber(y)} ${pdfNumber(width)} ${pdfNumber(height)} re f`;
    // Mirroring swaps each corner with the one across from it.
    const corners = this.page.isMirrored ? radii.map((_, corner) => radii[corner ^ 1] ?? 0) : radii;
    const half = thickness / 2;
    const path = pdfPath(
      roundedRectangle(x + half, y + half, width - thickness, height - thickness, corners),
    );
    return thickness ? `${pdfColor(color)} RG ${thickness} w ${path}S` : `${this.setColor(color)}${path}f`;
  }

  /** A picture fills its area, and a drawing is centred in it. Neither is mirrored. */
  private figure(ink: Picture | Drawing, { x, y, width, height }: Rectangle): string {
    if (ink.kind === "picture") {
      const key = Buffer.from(ink.stream.bytes).toString("latin1") + pdfDictionary(ink.stream.entries);
      const name = this.useResource("XObject", key, () => this.file.addStream(ink.stream));
      return `q ${[width, 0, 0, -height, x, y + height].map(pdfNumber).join(" ")} cm ${name} Do Q`;
    }
    const [fromX = 0, fromY = 0, across = 1, down = 1] = ink.viewBox;
    const scale = Math.min(width / across, height / down);
    const left = x + (width - across * scale) / 2 - fromX * scale;
    const top = y + (height - down * scale) / 2 - fromY * scale;
    return `q ${[scale, 0, 0, scale, left, top].map(pdfNumber).join(" ")} cm\n${ink.operators}Q`;
  }

  private paintGroup(group: GroupInk, area: Rectangle, top: number, isDecoration: boolean): void {
    const { color, font } = this;
    const { opacity, degrees } = group;
    const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const turn = [cos, sin, -sin, cos, x - x * cos + y * sin, y - x * sin - y * cos];
    this.content += `q ${turn.map(pdfNumber).join(" ")} cm `;
    if (opacity < 1)
      this.content += `${this.useResource("ExtGState", opacity, () => `<</ca ${opacity}/CA ${opacity}>>`)} gs `;
    for (const mark of group.marks) this.paint(mark, top, isDecoration || group.isDecoration);
    this.content += "Q\n";
    [this.color, this.font] = [color, font];
  }

  private paintText(
    { line, size, color }: TextInk,
    left: number,
    baseline: number,
    tag: Tag | undefined,
  ): void {
    const { runs, readingOrder } = line;
    if (runs.length === 0) return void (tag && this.structure?.elementOf(tag));
    const scale = size / EM;
    const show = (runs: readonly TextRun[], x: number): string =>
      `${pdfNumber(size)} 0 0 ${pdfNumber(-size)} ${pdfNumber(left + x * scale)} ${pdfNumber(baseline)} Tm${this.showRuns(runs, color)} `;

    this.content += "BT ";
    if (readingOrder) {
      const begin = this.begin(tag && { role: "Span", parent: tag, actualText: readingOrder.text });
      this.content += `${begin} ${readingOrder.pieces.map(({ runs, x }) => show(runs, x)).join("")}EMC `;
    }
    let x = 0;
    for (const stretch of splitAtLinks(runs)) {
      const url = stretch[0]?.span.link;
      const width = widthOfRuns(stretch);
      const owner = url && tag ? { role: "Link", parent: tag } : tag;
      if (!readingOrder) this.content += `${this.begin(owner)} ${show(stretch, x)}EMC `;
      const area = { x: left + x * scale, y: baseline - size, width: width * scale, height: size * 1.3 };
      if (url) this.addLink(url, area, owner);
      x += width;
    }
    this.content += "ET\n";
  }

  private showRuns(runs: readonly TextRun[], lineColor: string): string {
    let text = "";
    for (const { shaped, span } of runs) {
      const { font, operands } = this.fonts.encode(shaped);
      const color = span.color ?? lineColor;
      if (text === "" || font !== this.font || color !== this.color) {
        text += `${text === "" ? "" : "]TJ"} ${this.setColor(color)}${font === this.font ? "" : `/${font} 1 Tf`}[`;
        this.font = font;
      }
      text += operands;
    }
    return `${text}]TJ`;
  }

  private addLink(url: string, { x, y, width, height }: Rectangle, tag: Tag | undefined): void {
    const object = this.file.reserve();
    const bottom = this.page.height - y - height;
    const entries = {
      Type: "/Annot",
      Subtype: "/Link",
      Rect: `[${[x, bottom, x + width, bottom + height].map(pdfNumber).join(" ")}]`,
      Border: "[0 0 0]",
      F: PRINTED,
      A: `<</S/URI/URI${pdfText(url)}>>`,
      Contents: pdfText(url),
      StructParent: tag && this.structure?.addAnnotation(tag, object),
    };
    this.links.push(this.file.add(entries, object));
  }

  /** Draws a line's ornaments, or all its glyphs, as shapes. Those never get between the words of a selection. */
  private paintOutlines(
    { line, size, color }: TextInk,
    left: number,
    baseline: number,
    withLetters: boolean,
  ): void {
    let shapes = "";
    let pen = 0;
    for (const { shaped, span } of line.runs) {
      const { face, letters, ornaments } = shaped;
      if (withLetters || ornaments.length > 0) {
        shapes += `${pdfColor(span.color ?? color)} rg `;
        let next = 0;
        for (const { id, x } of withLetters ? letters : []) {
          shapes += this.outline(face, id, pen + (x ?? next), 0);
          next = (x ?? next) + face.advance(id);
        }
        for (const { id, x, y } of ornaments) shapes += this.outline(face, id, pen + x, y);
      }
      pen += shaped.width;
    }
    if (!shapes) return;
    const scale = (size / EM).toFixed(6);
    const matrix = `${scale} 0 0 -${scale} ${pdfNumber(left)} ${pdfNumber(baseline)}`;
    this.content += `/Artifact BMC q ${matrix} cm\n${shapes}Q EMC\n`;
  }

  /** Draws a glyph at `x` and `y`, in the font's own units. Each shape is stored once in a document. */
  private outline(face: Face, id: number, x: number, y: number): string {
    const name = this.useResource("XObject", `${face.name} ${id}`, () => {
      const path = pdfPath(face.font.glyphToPath(id));
      const entries = { Type: "/XObject", Subtype: "/Form", BBox: GLYPH_BOUNDS, Resources: "<<>>" };
      return this.file.addStream(deflated(entries, path ? `${path}f` : " "));
    });
    return `q 1 0 0 1 ${x} ${y} cm ${name} Do Q\n`;
  }
}

function splitAtLinks(runs: readonly TextRun[]): (readonly TextRun[])[] {
  if (!runs.some(({ span }) => span.link)) return [runs];
  const stretches: TextRun[][] = [];
  for (const run of runs) {
    const last = stretches.at(-1);
    if (last && last[0]?.span.link === run.span.link) last.push(run);
    else stretches.push([run]);
  }
  return stretches;
}
