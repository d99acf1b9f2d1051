/** A number as PDF writes it, to a precision that no printer can exceed. */
export function num(value: number): number {
  return Math.round(value * 1000) / 1000;
}

/** Sets the fill to a colour written as #rrggbb. */
export function fillColor(color: string): string {
  const channel = (at: number): number => num(parseInt(color.slice(at, at + 2), 16) / 255);
  return `${channel(1)} ${channel(3)} ${channel(5)} rg\n`;
}
