import type { DocumentProps } from "@react-pdf/renderer";
import { createElement, type ReactElement } from "react";
import { CONTENT_SLOT, flexContentOf, type FlexLayout, layOutFlexbox, tagOf } from "./flexbox";
import type { Mark, PlacedBox } from "./marks";
import { type FlowBlock, paginate } from "./paginate";
import { type PageNumbers, type PdfNode, reconcile } from "./react-pdf";
import type { Tag } from "./structure";
import { DEFAULT_TEXT, inheritText, pointsOf, resolveStyle, type TextStyle } from "./styles";
import { HasFastTables, TableBox } from "./table";
import { TextBox } from "./text/text-box";

const PAPER_SIZES: Record<string, PaperSize> = {
  A4: { width: 595.28, height: 841.89 },
  LETTER: { width: 612, height: 792 },
};

interface PaperSize {
  width: number;
  height: number;
}

export interface LaidOutPage extends PaperSize {
  /** From `direction: "rtl"` on the `Page`. */
  isMirrored: boolean;
  boxes: PlacedBox[];
}

/** Where a node or a row with an `id` begins. Pages count from 0. */
export interface Anchor {
  page: number;
  top: number;
  height: number;
}

/** A document laid out to the last glyph, with nothing left to do but paint it. */
export interface LaidOutDocument {
  props: DocumentProps;
  pages: LaidOutPage[];
  anchors: Map<string, Anchor>;
}

/** Turns a page's children into blocks, which can be dealt onto pages. */
class Flow {
  readonly blocks: FlowBlock[] = [];
  private height = 0;
  /** The margins and padding since the last block. */
  private gap = 0;

  /**
   * A column of children with nothing but spacing is only a stack, and so is taken apart. Yoga lays out anything
   * else, a block at a time, which keeps its work small however long the document is.
   */
  add(node: PdfNode, left: number, width: number, inherited: TextStyle, parent: Tag | undefined): void {
    const { props, children } = node;
    const firstIndex = this.blocks.length;
    const style = resolveStyle(node.style);
    const isBreakable = props.wrap !== false;
    const isStack = node.type === "VIEW" && isBreakable && !children.some(isAbsolute);

    if (style.isPlain && props.role !== "Decoration" && (isStack || node.type === "TEXT")) {
      const { margin, inset, values } = style;
      const x = left + margin.Left + inset.Left;
      const room = width - margin.Left - inset.Left - inset.Right - margin.Right;
      const text = inheritText(inherited, style);
      const [content, tag] = [flexContentOf(node, text), tagOf(node, parent)];
      const top = this.height + this.gap + margin.Top;
      this.gap += margin.Top + inset.Top;
      if (content instanceof TableBox) {
        for (const block of content.blocks(x, room, tag)) this.push(block);
      } else if (content instanceof TextBox) {
        const marks: Mark[] = [];
        this.push({ box: { height: content.addMarks(marks, x, 0, room, tag), marks }, isBreakable });
      } else {
        children.forEach((child, index) => {
          if (index > 0) this.gap += pointsOf(values.rowGap);
          this.add(child, x, room, text, tag);
        });
      }
      const leastBottom = top + pointsOf(values.minHeight);
      this.gap = Math.max(this.gap + inset.Bottom, leastBottom - this.height) + margin.Bottom;
    } else {
      const { marks, area, height } = layOutFlexbox(node, { left, width }, inherited, parent);
      this.gap += area.y;
      this.push({ box: { height: area.height, marks }, isBreakable });
      this.gap = height - area.y - area.height;
    }

    const [first, last] = [this.blocks[firstIndex], this.blocks.at(-1)];
    if (!first || !last) return;
    if (props.id) first.id = props.id;
    if (props.break) first.startsPage = true;
    if (props.minPresenceAhead) last.keepWithNext = true;
  }

  private push(block: FlowBlock): void {
    block.gap = this.gap;
    this.blocks.push(block);
    this.height += this.gap + block.box.height;
    this.gap = 0;
  }
}

function isAbsolute({ style }: PdfNode): boolean {
  return resolveStyle(style).values.position === "absolute";
}

function paperOf({ props: { size = "A4", orientation } }: PdfNode): PaperSize {
  const paper = typeof size === "string" ? PAPER_SIZES[size] : (size as PaperSize);
  if (!paper?.width) throw new Error('The size of a Page must be "A4", "LETTER" or { width, height }.');
  return orientation === "landscape" ? { width: paper.height, height: paper.width } : paper;
}

/** Calls the `render` props of what repeats on each page, which is all marked as `fixed`. */
function repeated(node: PdfNode, numbers: PageNumbers): PdfNode {
  if (node === CONTENT_SLOT || node.value !== undefined) return node;
  const children = (node.props.render?.(numbers) ?? node.children).map((child) => repeated(child, numbers));
  return { ...node, props: { ...node.props, fixed: true }, children };
}

/** One `Page` element, which may run to many pages. */
class PageRun {
  private readonly paper: PaperSize;
  /** Its children, with `CONTENT_SLOT` in place of those that flow. */
  private readonly framing: PdfNode[];
  /** The frame as it is if the document has one page. */
  private readonly onlyFrame: FlexLayout;
  private readonly area: NonNullable<FlexLayout["slot"]>;
  readonly flowPages: ReturnType<typeof paginate>;

  constructor(
    private readonly page: PdfNode,
    private readonly tag: Tag,
  ) {
    this.paper = paperOf(page);
    const flows = (child: PdfNode): boolean =>
      page.props.wrap !== false && !child.props.fixed && !isAbsolute(child);
    const flowing = page.children.filter(flows);
    this.framing = page.children.flatMap((child) =>
      child === flowing[0] ? CONTENT_SLOT : flows(child) ? [] : child,
    );
    // What repeats must leave the same room on every page.
    this.onlyFrame = this.layOutFrame({ pageNumber: 1, totalPages: 1 }, true);
    this.area = this.onlyFrame.slot ?? { x: 0, y: 0, ...this.paper, marksBefore: 0 };
    if (this.area.height <= 0) throw new Error("The layout of the Page leaves no room for its content.");

    const flow = new Flow();
    const text = inheritText(DEFAULT_TEXT, resolveStyle(page.style));
    for (const child of flowing) flow.add(child, this.area.x, this.area.width, text, tag);
    this.flowPages = paginate(flow.blocks, this.area.height);
  }

  /** Adds its pages to a document, each inside its frame. */
  addTo({ pages, anchors }: LaidOutDocument, totalPages: number): void {
    const isMirrored = resolveStyle(this.page.style).values.direction === "rtl";
    this.flowPages.forEach((flowPage, index) => {
      const boxes = flowPage.boxes.map(({ box, top, begins }) => {
        const placed = { box, top: this.area.y + top };
        if (begins?.id) anchors.set(begins.id, { page: pages.length, top: placed.top, height: box.height });
        return placed;
      });
      const { runningHead } =
        flowPage.boxes.find(({ begins }) => begins?.runningHead !== undefined)?.begins ?? {};
      const numbers = { pageNumber: pages.length + 1, totalPages, runningHead };
      const { marks, slot, height } =
        totalPages === 1 && !runningHead ? this.onlyFrame : this.layOutFrame(numbers, index === 0);
      const frame = (from: number, to?: number): PlacedBox => ({
        box: { height, marks: marks.slice(from, to) },
        top: 0,
      });
      const under = slot?.marksBefore ?? 0;
      pages.push({ ...this.paper, isMirrored, boxes: [frame(0, under), ...boxes, frame(under)] });
    });
  }

  /** All of a page but its flow: its `layout`, its `fixed` children and, on the first page, the absolute ones. */
  private layOutFrame(numbers: PageNumbers, isFirst: boolean): FlexLayout {
    const { page } = this;
    const children = this.framing.flatMap((child) => {
      if (child === CONTENT_SLOT) {
        const nodes = page.props.layout?.(numbers, [CONTENT_SLOT]) ?? [CONTENT_SLOT];
        return nodes.map((node) => repeated(node, numbers));
      }
      if (child.props.fixed) return repeated(child, numbers);
      return isFirst ? child : [];
    });
    const frame = { ...page, style: [page.style ?? {}, { ...this.paper }].flat(), children };
    return layOutFlexbox(frame, { left: 0, width: this.paper.width }, DEFAULT_TEXT, this.tag);
  }
}

/** Lays out a react-pdf `Document`. Its flow is paginated first, so page numbers need no second pass. */
export function layOut(element: ReactElement): LaidOutDocument {
  const { props, children } = reconcile(createElement(HasFastTables, { value: true }, element));
  const root: Tag = { role: "Document", parent: undefined };
  const runs = children.map((page) => new PageRun(page, root));
  const totalPages = runs.reduce((count, { flowPages }) => count + flowPages.length, 0);
  const document: LaidOutDocument = { props: props as DocumentProps, pages: [], anchors: new Map() };
  for (const run of runs) run.addTo(document, totalPages);
  return document;
}
