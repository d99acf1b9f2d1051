import { type Box, type Mark, place } from "./marks";

/** A box in the flow of a document. It stays on one page, unless no page could hold it. */
export interface Block {
  box: Box;
  /** Space above it, which is dropped at the top of a page. */
  gap?: number;
  keepWithNext?: boolean;
  /** A long one continues on the next page rather than leave a hole on this one. */
  breakable?: boolean;
  /** Put above it when it starts or continues on a new page. */
  heading?: Box;
}

const SHORTEST_BROKEN = 150;
const SHORTEST_PIECE = 60;
const SPACE_ABOVE_PIECE = 5;
const MOST_KEPT_TOGETHER = 3;

/** Deals blocks onto pages whose content is `height` tall, in one pass. */
export function paginate(blocks: readonly Block[], height: number): Box[] {
  const pages: { height: number; marks: Mark[] }[] = [];
  let page = { height: 0, marks: [] as Mark[] };

  const add = (box: Box): void => {
    place(page.marks, box, 0, page.height);
    page.height += box.height;
  };
  const turnPage = ({ heading }: Block): void => {
    pages.push(page);
    page = { height: 0, marks: [] };
    if (heading) add(heading);
  };
  const fullRoom = ({ heading }: Block): number => height - (heading?.height ?? 0);
  const mayBreak = (block: Block): boolean =>
    block.box.height > (block.breakable ? SHORTEST_BROKEN : fullRoom(block));
  const leastRoom = (block: Block): number =>
    (block.gap ?? 0) + (mayBreak(block) ? SHORTEST_PIECE : block.box.height);

  blocks.forEach((block, index) => {
    const chain = blocks.slice(index, index + MOST_KEPT_TOGETHER);
    const together = chain.reduceRight((rest, each) => leastRoom(each) + (each.keepWithNext ? rest : 0), 0);
    const needed = together <= fullRoom(block) ? together : leastRoom(block);
    if (page.height > 0) {
      if (page.height + needed > height) turnPage(block);
      else page.height += block.gap ?? 0;
    }
    split(block.box, height - page.height, fullRoom(block)).forEach((piece, pieceIndex) => {
      if (pieceIndex > 0) turnPage(block);
      add(piece);
    });
  });
  return [...pages, page];
}

/** Cuts a box between lines of text, into a piece for `firstRoom` and then pieces for `room`. */
function split(box: Box, firstRoom: number, room: number): Box[] {
  if (box.height <= firstRoom) return [box];
  let piece = { top: 0, room: firstRoom, marks: [] as Mark[] };
  const pieces = [piece];
  const pieceOf = new Map<Mark, typeof piece>();
  for (const line of box.marks.filter(({ ink }) => ink.kind === "text").sort((a, b) => a.y - b.y)) {
    if (line.y + line.height > piece.top + piece.room)
      pieces.push((piece = { top: line.y - SPACE_ABOVE_PIECE, room, marks: [] }));
    pieceOf.set(line, piece);
  }

  const heights = pieces.map(({ top, room }, index) =>
    Math.min(room, (pieces[index + 1]?.top ?? box.height) - top),
  );
  for (const mark of box.marks) {
    const owner = pieceOf.get(mark);
    if (owner) owner.marks.push({ ...mark, y: mark.y - owner.top });
    else {
      // A background or a rule shows in every piece that it crosses.
      pieces.forEach(({ top, marks }, index) => {
        const y = Math.max(0, mark.y - top);
        const height = Math.min(mark.y + mark.height - top, heights[index] ?? 0) - y;
        if (height > 0) marks.push({ ...mark, y, height });
      });
    }
  }
  return pieces.map(({ marks }, index) => ({ height: heights[index] ?? 0, marks }));
}
