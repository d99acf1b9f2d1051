import { BoundedCache } from "@/lib/core/bounded-cache";
import { SANS } from "./fonts/families";
import {
  Align,
  createYogaNode,
  Edge,
  expandStyle,
  FlexDirection,
  Gutter,
  Justify,
  PositionType,
  type SafeStyle,
  type StyleProp,
  Wrap,
  type YogaNode,
} from "./react-pdf";

export const SIDES = ["Top", "Right", "Bottom", "Left"] as const;
export type Sides = Record<(typeof SIDES)[number], number>;

/** What text takes from its own style, or else from those of its ancestors. */
export interface TextStyle {
  fontFamily: string;
  fontSize: number;
  isBold: boolean;
  isItalic: boolean;
  /** In points. Left out, it follows from the size. */
  lineHeight: number | undefined;
  color: string;
  textAlign: string;
  /** From `maxLines: 1`. Such text is set smaller where react-pdf would cut it short. */
  isOneLine: boolean;
}

export const DEFAULT_TEXT: TextStyle = {
  fontFamily: SANS.name,
  fontSize: 18,
  isBold: false,
  isItalic: false,
  lineHeight: undefined,
  color: "#000000",
  textAlign: "left",
  isOneLine: false,
};

/** A react-pdf style, worked out once for all the nodes that have it. */
export interface ResolvedStyle {
  values: SafeStyle;
  margin: Sides;
  /** Padding and border together. */
  inset: Sides;
  /** Whether it has nothing but spacing and type, so that laying it out needs no flexbox. */
  isPlain: boolean;
  hasBorder: boolean;
  /** Has its flexbox values, for other nodes to copy in one call. */
  model: YogaNode;
}

type Setter = (node: YogaNode, value: never) => void;
type Length = number | `${number}%`;

const ALIGNMENTS = {
  auto: Align.Auto,
  "flex-start": Align.FlexStart,
  center: Align.Center,
  "flex-end": Align.FlexEnd,
  stretch: Align.Stretch,
  baseline: Align.Baseline,
  "space-between": Align.SpaceBetween,
  "space-around": Align.SpaceAround,
  "space-evenly": Align.SpaceEvenly,
};
const JUSTIFICATIONS = {
  "flex-start": Justify.FlexStart,
  center: Justify.Center,
  "flex-end": Justify.FlexEnd,
  "space-between": Justify.SpaceBetween,
  "space-around": Justify.SpaceAround,
  "space-evenly": Justify.SpaceEvenly,
};
const DIRECTIONS = {
  row: FlexDirection.Row,
  "row-reverse": FlexDirection.RowReverse,
  column: FlexDirection.Column,
  "column-reverse": FlexDirection.ColumnReverse,
};
const WRAPS = { nowrap: Wrap.NoWrap, wrap: Wrap.Wrap, "wrap-reverse": Wrap.WrapReverse };
const POSITIONS = {
  static: PositionType.Static,
  relative: PositionType.Relative,
  absolute: PositionType.Absolute,
};

const SETTERS: Record<string, Setter> = {
  alignContent: (node, value: keyof typeof ALIGNMENTS) => node.setAlignContent(ALIGNMENTS[value]),
  alignItems: (node, value: keyof typeof ALIGNMENTS) => node.setAlignItems(ALIGNMENTS[value]),
  alignSelf: (node, value: keyof typeof ALIGNMENTS) => node.setAlignSelf(ALIGNMENTS[value]),
  justifyContent: (node, value: keyof typeof JUSTIFICATIONS) => node.setJustifyContent(JUSTIFICATIONS[value]),
  flexDirection: (node, value: keyof typeof DIRECTIONS) => node.setFlexDirection(DIRECTIONS[value]),
  flexWrap: (node, value: keyof typeof WRAPS) => node.setFlexWrap(WRAPS[value]),
  position: (node, value: keyof typeof POSITIONS) => node.setPositionType(POSITIONS[value]),
  flexBasis: (node, value: Length) => node.setFlexBasis(value),
  flexGrow: (node, value: number) => node.setFlexGrow(value),
  flexShrink: (node, value: number) => node.setFlexShrink(value),
  aspectRatio: (node, value: number) => node.setAspectRatio(value),
  width: (node, value: Length) => node.setWidth(value),
  minWidth: (node, value: Length) => node.setMinWidth(value),
  maxWidth: (node, value: Length) => node.setMaxWidth(value),
  height: (node, value: Length) => node.setHeight(value),
  minHeight: (node, value: Length) => node.setMinHeight(value),
  maxHeight: (node, value: Length) => node.setMaxHeight(value),
  rowGap: (node, value: Length) => node.setGap(Gutter.Row, value),
  columnGap: (node, value: Length) => node.setGap(Gutter.Column, value),
};
for (const side of SIDES) {
  SETTERS[side.toLowerCase()] = (node, value: Length) => node.setPosition(Edge[side], value);
  SETTERS[`margin${side}`] = (node, value: Length) => node.setMargin(Edge[side], value);
  SETTERS[`padding${side}`] = (node, value: Length) => node.setPadding(Edge[side], value);
  SETTERS[`border${side}Width`] = (node, value: number) => node.setBorder(Edge[side], value);
}

const TYPE = /^(?:font(?:Family|Size|Weight|Style)|lineHeight|color|textAlign|maxLines|direction)$/;
const SPACING = /^(?:margin|padding|rowGap|columnGap|minHeight)/;
const PAINT = /^(?:backgroundColor|opacity|transform|border\w+(?:Color|Style|Radius))$/;

/** A style that would be ignored is refused, so that a template never looks other than it reads. */
function assertSupported(name: string, value: unknown, { transform = [] }: SafeStyle): void {
  const isKnown = name in SETTERS || TYPE.test(name) || PAINT.test(name);
  const isKnownValue =
    !(name.startsWith("border") && name.endsWith("Style") && value !== "solid") &&
    !(name.startsWith("padding") && typeof value !== "number") &&
    !(name === "maxLines" && value !== 1) &&
    !(name === "textAlign" && value === "justify") &&
    !(name === "transform" && transform.some(({ operation }) => operation !== "rotate"));
  if (!isKnown || !isKnownValue)
    throw new Error(`The PDF engine does not support the style ${name}: ${JSON.stringify(value)}.`);
}

function sidesOf(lengthAt: (side: keyof Sides) => number): Sides {
  return {
    Top: lengthAt("Top"),
    Right: lengthAt("Right"),
    Bottom: lengthAt("Bottom"),
    Left: lengthAt("Left"),
  };
}

export function pointsOf(length: unknown): number {
  return typeof length === "number" ? length : 0;
}

/** Yoga's nodes are in WebAssembly's memory, which nothing collects. */
const models = new FinalizationRegistry<YogaNode>((model) => model.free());

function resolve(style: StyleProp): ResolvedStyle {
  const values = expandStyle(style);
  const entries = Object.entries(values) as [string, unknown][];
  for (const [name, value] of entries) assertSupported(name, value, values);
  const model = createYogaNode();
  for (const [name, value] of entries) SETTERS[name]?.(model, value as never);
  const found: ResolvedStyle = {
    values,
    margin: sidesOf((side) => pointsOf(values[`margin${side}`])),
    inset: sidesOf((side) => pointsOf(values[`padding${side}`]) + pointsOf(values[`border${side}Width`])),
    isPlain: entries.every(
      ([name, value]) => TYPE.test(name) || (SPACING.test(name) && typeof value === "number"),
    ),
    hasBorder: SIDES.some((side) => values[`border${side}Width`]),
    model,
  };
  models.register(found, model);
  return found;
}

const resolved = new BoundedCache<ResolvedStyle>(2000);

/** The styles of a `StyleSheet` are the same objects in every document, and so are found quicker still. */
const resolvedObjects = new WeakMap<object, ResolvedStyle>();
const NO_STYLE = {};

export function resolveStyle(style: StyleProp = NO_STYLE): ResolvedStyle {
  const known = resolvedObjects.get(style);
  if (known) return known;
  const found = resolved.get(JSON.stringify(style), () => resolve(style));
  if (!Array.isArray(style)) resolvedObjects.set(style, found);
  return found;
}

export function inheritText(parent: TextStyle, { values }: ResolvedStyle): TextStyle {
  const { fontFamily, fontWeight, fontStyle } = values;
  return {
    // The engine falls back on its own fonts, so only the first of a list counts.
    fontFamily: (Array.isArray(fontFamily) ? fontFamily[0] : fontFamily) ?? parent.fontFamily,
    fontSize: values.fontSize ?? parent.fontSize,
    isBold: fontWeight === undefined ? parent.isBold : fontWeight > 500,
    isItalic: fontStyle === undefined ? parent.isItalic : fontStyle !== "normal",
    lineHeight: values.lineHeight ?? parent.lineHeight,
    color: values.color ?? parent.color,
    textAlign: values.textAlign ?? parent.textAlign,
    isOneLine: values.maxLines === 1,
  };
}
