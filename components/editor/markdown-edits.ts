/** Replaces a range of the text, and then selects a range of the result. */
interface MarkdownEdit {
  range: [start: number, end: number];
  text: string;
  selection: [start: number, end: number];
}

export type MarkdownCommand = (source: string, start: number, end: number) => MarkdownEdit;

const LINE_MARKER = /^(#+|[-*+]|\d+\.) /;

/** Puts marks around the selection, or takes them away if they are there. */
export function toggleEmphasis(mark: "*" | "**"): MarkdownCommand {
  return (source, from, to) => {
    // Markdown takes no emphasis that starts or ends with a space, and a double click may select one.
    const inner = source.slice(from, to).trim();
    const start = source.indexOf(inner, from);
    const end = start + inner.length;
    let stars = 0;
    while (source[start - stars - 1] === "*" && source[end + stars] === "*") stars += 1;
    const size = mark.length;
    if (size === 1 ? stars % 2 === 1 : stars >= 2) {
      return { range: [start - size, end + size], text: inner, selection: [start - size, end - size] };
    }
    return { range: [start, end], text: mark + inner + mark, selection: [start + size, end + size] };
  };
}

/** Starts each selected line with a marker in place of any other, or takes it away if all have it. */
export function toggleLinePrefix(markerOf: (index: number) => string): MarkdownCommand {
  return (source, from, to) => {
    const start = source.slice(0, from).lastIndexOf("\n") + 1;
    const end = `${source}\n`.indexOf("\n", Math.max(from, to - 1));
    const lines = source.slice(start, end).split("\n");
    const allHaveIt = lines.every((line, index) => line.startsWith(markerOf(index)));
    const text = lines
      .map((line, index) => (allHaveIt ? "" : markerOf(index)) + line.replace(LINE_MARKER, ""))
      .join("\n");
    const after = start + text.length;
    return { range: [start, end], text, selection: [from === to ? after : start, after] };
  };
}

/** Leaves the address selected, to be typed or pasted over. */
export const insertLink: MarkdownCommand = (source, start, end) => {
  const opening = `[${source.slice(start, end) || "text"}](`;
  const text = `${opening}https://)`;
  return { range: [start, end], text, selection: [start + opening.length, start + text.length - 1] };
};
