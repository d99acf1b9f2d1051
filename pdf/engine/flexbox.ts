import { readDrawing, readPicture, type Drawing, type Picture } from "./graphics";
import { addBoxMarks, type Mark, type Rectangle } from "./marks";
import { variantOf } from "./fonts/families";
import { createYogaNode, type MeasureFunction, MeasureMode, type PdfNode, type YogaNode } from "./react-pdf";
import { type Tag, tagFor } from "./structure";
import { inheritText, type ResolvedStyle, resolveStyle, type TextStyle } from "./styles";
import { TableBox, type TableDefinition } from "./table";
import type { TextSpan } from "./text/paragraph";
import { TextBox } from "./text/text-box";

/** Stands for the flow of a document in the layout of its page. */
export const CONTENT_SLOT: PdfNode = { type: "VIEW", style: { flexGrow: 1 }, props: {}, children: [] };

type FlexContent = TextBox | TableBox | Picture | Drawing;

/** A node with its Yoga node, and whatever it holds in place of children. */
interface FlexNode {
  node: PdfNode;
  style: ResolvedStyle;
  yoga: YogaNode;
  content: FlexContent | undefined;
  children: FlexNode[];
}

export interface FlexLayout {
  marks: Mark[];
  /** Of the node itself, inside its margins. */
  area: Rectangle;
  /** With its margins. */
  height: number;
  /** Where `CONTENT_SLOT` went, and how many marks come before it. */
  slot?: Rectangle & { marksBefore: number };
}

/** A nested `Text` or `Link` may change the weight, the slant and the colour. */
function spansOf({ type, props, children }: PdfNode, style: TextStyle, outerLink?: string): TextSpan[] {
  const link = type === "LINK" ? ((props.src ?? props.href) as string | undefined) : outerLink;
  return children.flatMap((child) =>
    child.value === undefined
      ? spansOf(child, inheritText(style, resolveStyle(child.style)), link)
      : { text: child.value, variant: variantOf(style.isBold, style.isItalic), color: style.color, link },
  );
}

export function flexContentOf(node: PdfNode, text: TextStyle): FlexContent | undefined {
  const { type, props, children } = node;
  switch (type) {
    case "PAGE":
    case "VIEW":
      return props.table ? new TableBox(props.table as TableDefinition<unknown>, text) : undefined;
    case "TEXT":
    case "LINK": {
      const only = type === "TEXT" && children.length === 1 ? children[0]?.value : undefined;
      return new TextBox(only ?? spansOf(node, text), text, props.ifWrapped);
    }
    case "IMAGE":
      return readPicture(props.src ?? props.source);
    case "SVG":
      return readDrawing(node);
    default:
      throw new Error(`The PDF engine does not support react-pdf's ${type}.`);
  }
}

/** The role of a `Text` or a described picture goes without saying. */
export function tagOf({ type, props }: PdfNode, parent: Tag | undefined): Tag | undefined {
  if (!parent || props.fixed || props.role === "Decoration") return undefined;
  if (type === "IMAGE" || type === "SVG")
    return props.alt ? { role: "Figure", parent, alt: props.alt } : undefined;
  const role = props.role ?? (type === "TEXT" || type === "LINK" ? "P" : undefined);
  return role ? tagFor(role, parent) : parent;
}

function measure(
  content: FlexContent,
  ...[width, widthMode, height, heightMode]: Parameters<MeasureFunction>
): ReturnType<MeasureFunction> {
  const room = widthMode === MeasureMode.Undefined ? Infinity : width;
  if ("measure" in content) return content.measure(room);
  // A picture keeps its proportions, and grows only to a size that its style gives.
  const headroom = heightMode === MeasureMode.Undefined ? Infinity : height;
  const isSized = widthMode === MeasureMode.Exactly || heightMode === MeasureMode.Exactly;
  const scale = Math.min(room / content.width, headroom / content.height, isSized ? Infinity : 1);
  return { width: content.width * scale, height: content.height * scale };
}

const MOST_SPARE_NODES = 500;

/** Making a Yoga node costs more than laying it out, so they are used again. Yoga resets one that leaves its parent. */
class ReusedNode {
  private static readonly spareLeaves: ReusedNode[] = [];
  private static readonly spareParents: ReusedNode[] = [];
  readonly yoga = createYogaNode();
  private content: FlexContent | undefined;
  private parent: YogaNode | undefined;

  private constructor(isLeaf: boolean) {
    if (isLeaf)
      this.yoga.setMeasureFunc((...room) =>
        this.content ? measure(this.content, ...room) : { width: 0, height: 0 },
      );
  }

  static take(
    parent: YogaNode,
    index: number,
    style: ResolvedStyle,
    content: FlexContent | undefined,
  ): ReusedNode {
    const node =
      (content ? this.spareLeaves : this.spareParents).pop() ?? new ReusedNode(content !== undefined);
    [node.content, node.parent] = [content, parent];
    node.yoga.copyStyle(style.model);
    parent.insertChild(node.yoga, index);
    return node;
  }

  static release(nodes: readonly ReusedNode[]): void {
    for (const { parent, yoga } of nodes) parent?.removeChild(yoga);
    for (const node of nodes) {
      const spare = node.content ? this.spareLeaves : this.spareParents;
      node.content = node.parent = undefined;
      if (spare.length < MOST_SPARE_NODES) spare.push(node);
      else node.yoga.free();
    }
  }
}

function build(
  node: PdfNode,
  parent: YogaNode,
  index: number,
  inherited: TextStyle,
  taken: ReusedNode[],
): FlexNode {
  const style = resolveStyle(node.style);
  const text = inheritText(inherited, style);
  const content = flexContentOf(node, text);
  const reused = ReusedNode.take(parent, index, style, content);
  taken.push(reused);
  const { yoga } = reused;
  const children = content ? [] : node.children.map((child, index) => build(child, yoga, index, text, taken));
  return { node, style, yoga, content, children };
}

function addMarks(
  layout: FlexLayout,
  flex: FlexNode,
  left: number,
  top: number,
  parent: Tag | undefined,
): void {
  const { node, style, yoga, content, children } = flex;
  const { marks } = layout;
  const first = marks.length;
  const [x, y] = [left + yoga.getComputedLeft(), top + yoga.getComputedTop()];
  const area = { x, y, width: yoga.getComputedWidth(), height: yoga.getComputedHeight() };
  const tag = tagOf(node, parent);
  if (node === CONTENT_SLOT) layout.slot = { ...area, marksBefore: first };

  addBoxMarks(marks, style, area);
  for (const child of children) addMarks(layout, child, x, y, tag);
  if (content) {
    const { Top, Right, Bottom, Left } = style.inset;
    const width = area.width - Left - Right;
    if ("measure" in content) content.addMarks(marks, x + Left, y + Top, width, tag);
    else
      marks.push({ x: x + Left, y: y + Top, width, height: area.height - Top - Bottom, ink: content, tag });
  }

  const { opacity = 1, transform = [] } = style.values;
  const isDecoration = node.props.role === "Decoration";
  if (opacity === 1 && transform.length === 0 && !isDecoration) return;
  const degrees = transform.reduce((sum, { value }) => sum + value[0], 0);
  const ink = { kind: "group", marks: marks.splice(first), degrees, opacity, isDecoration } as const;
  marks.push({ ...area, ink, tag: undefined });
}

const column = createYogaNode();

/** Lays out a node with Yoga, in a column at `left`. The marks' `y` counts from the top of the node itself. */
export function layOutFlexbox(
  node: PdfNode,
  { left, width }: { left: number; width: number },
  text: TextStyle,
  tag: Tag | undefined,
): FlexLayout {
  const taken: ReusedNode[] = [];
  try {
    const root = build(node, column, 0, text, taken);
    column.calculateLayout(width, undefined);
    const { left: x, top: y, ...size } = root.yoga.getComputedLayout();
    const area = { x, y, width: size.width, height: size.height };
    const layout: FlexLayout = { marks: [], area, height: column.getComputedHeight() };
    addMarks(layout, root, left, -y, tag);
    return layout;
  } finally {
    ReusedNode.release(taken);
  }
}
