import { BoundedCache } from "@/lib/core/bounded-cache";
import type { GridInk } from "../engine/marks";
import { channelsOf } from "../layout/colors";

/** A number as PDF writes it, to a precision that no printer can exceed. */
export function num(value: number): number {
  return Math.round(value * 1000) / 1000;
}

const fillOperators = new BoundedCache<string>(100);

/** Sets the fill to a colour written as #rrggbb. */
export function fillColor(color: string): string {
  return fillOperators.get(color, () => `${channelsOf(color).map(num).join(" ")} rg\n`);
}

/** Fills a grid's cells as one shape, so that no seams show between them. */
export function gridCells({ columns, cells }: GridInk, left: number, top: number, width: number): string {
  const scale = num(width / columns);
  let shape = `q 0 0 0 rg ${scale} 0 0 ${scale} ${num(left)} ${num(top)} cm\n`;
  for (let row = 0; row * columns < cells.length; row++) {
    for (let column = 0; column < columns; column++) {
      const start = column;
      while (column < columns && cells[row * columns + column]) column++;
      if (column > start) shape += `${start} ${row} ${column - start} 1 re\n`;
    }
  }
  return `${shape}f Q\n`;
}
