import type { Line } from "./text/wrap";

export interface TextInk {
  kind: "text";
  line: Line;
  size: number;
  color: string;
}

export interface FillInk {
  kind: "fill";
  color: string;
  radius: number;
}

export interface PictureInk {
  kind: "picture";
  /** In base64. */
  png: string;
}

/** Black squares, row by row, wherever a cell is not zero. */
export interface GridInk {
  kind: "grid";
  columns: number;
  cells: Uint8Array;
}

/**
 * Something to paint, in points. `x` counts from the side where reading starts, so a right-to-left
 * document is laid out like any other and mirrored as it is painted.
 */
export interface Mark {
  x: number;
  y: number;
  width: number;
  height: number;
  ink: TextInk | FillInk | PictureInk | GridInk;
}

/** Measured content. Its marks are in reading order, which is the order that text is copied in. */
export interface Box {
  height: number;
  marks: readonly Mark[];
}

export function space(height: number): Box {
  return { height, marks: [] };
}

export function fill(width: number, height: number, color: string, radius: number = 0): Box {
  return { height, marks: [{ x: 0, y: 0, width, height, ink: { kind: "fill", color, radius } }] };
}

/** Adds a box's marks to a list, moved by `x` and `y`. */
export function place(into: Mark[], box: Box, x: number, y: number): void {
  for (const mark of box.marks) {
    into.push({ x: mark.x + x, y: mark.y + y, width: mark.width, height: mark.height, ink: mark.ink });
  }
}

export function offset(box: Box, x: number, y: number = 0): Box {
  const marks: Mark[] = [];
  place(marks, box, x, y);
  return { height: box.height + y, marks };
}

/** One under another. */
export function stack(boxes: readonly Box[], gap: number = 0): Box {
  const marks: Mark[] = [];
  let height = 0;
  for (const box of boxes) {
    if (box.height === 0) continue;
    if (height > 0) height += gap;
    place(marks, box, 0, height);
    height += box.height;
  }
  return { height, marks };
}

/** All from the same top edge. With `offset`, this makes columns. */
export function overlay(boxes: readonly Box[]): Box {
  return {
    height: Math.max(0, ...boxes.map(({ height }) => height)),
    marks: boxes.flatMap(({ marks }) => marks),
  };
}
