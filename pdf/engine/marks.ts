// What layout hands to painting: marks, each with its place, its ink and its tag.
import type { Drawing, Picture } from "./graphics";
import type { Tag } from "./structure";
import { type ResolvedStyle, pointsOf } from "./styles";
import type { TextLine } from "./text/wrap";

export interface TextInk {
  kind: "text";
  line: TextLine;
  size: number;
  color: string;
}

/** A rectangle, which is filled or else has a border of the given thickness. */
export interface ShapeInk {
  kind: "shape";
  color: string;
  /** Of the corners, clockwise from the top left. */
  radii?: number[];
  thickness?: number;
}

/** Marks that are turned about their middle or faded together. A decoration's text is drawn as shapes. */
export interface GroupInk {
  kind: "group";
  marks: readonly Mark[];
  degrees: number;
  opacity: number;
  isDecoration: boolean;
}

/** In points. `x` counts from the side where reading starts: a right-to-left page is mirrored as it is painted. */
export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Mark extends Rectangle {
  ink: TextInk | ShapeInk | GroupInk | Picture | Drawing;
  /** Without one, it is an artifact, which screen readers skip. */
  tag: Tag | undefined;
}

/** Laid-out content. Its marks are in reading order, and their `y` counts from its top. */
export interface MarkBox {
  height: number;
  marks: readonly Mark[];
}

export interface PlacedBox {
  box: MarkBox;
  top: number;
}

/** Adds the background and the borders that a style gives to a rectangle. */
export function addBoxMarks(marks: Mark[], { values, hasBorder }: ResolvedStyle, area: Rectangle): void {
  if (!hasBorder && !values.backgroundColor) return;
  const { x, y, width, height } = area;
  const corners = [
    values.borderTopLeftRadius,
    values.borderTopRightRadius,
    values.borderBottomRightRadius,
    values.borderBottomLeftRadius,
  ];
  const radii = corners.some(Boolean) ? corners.map(pointsOf) : undefined;
  const add = (
    x: number,
    y: number,
    width: number,
    height: number,
    color = "#000000",
    thickness?: number,
  ): void => {
    if (width > 0 && height > 0)
      marks.push({ x, y, width, height, ink: { kind: "shape", color, radii, thickness }, tag: undefined });
  };

  if (values.backgroundColor) add(x, y, width, height, values.backgroundColor);
  const { borderTopWidth: top = 0, borderBottomWidth: bottom = 0 } = values;
  const { borderLeftWidth: left = 0, borderRightWidth: right = 0 } = values;
  // A rounded border is the same all round.
  if (radii && top) return add(x, y, width, height, values.borderTopColor, top);
  add(x, y, width, top, values.borderTopColor);
  add(x, y + height - bottom, width, bottom, values.borderBottomColor);
  add(x, y, left, height, values.borderLeftColor);
  add(x + width - right, y, right, height, values.borderRightColor);
}
