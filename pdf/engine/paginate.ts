import type { Mark, MarkBox, PlacedBox } from "./marks";

/** A box in the flow of a document. It stays on one page, unless it is breakable or no page could hold it. */
export interface FlowBlock {
  box: MarkBox;
  /** Space above it, which is dropped after a page break. */
  gap?: number;
  keepWithNext?: boolean;
  startsPage?: boolean;
  /** A long one continues on the next page rather than leave a hole on this one. */
  isBreakable?: boolean;
  /** Put above it when it starts or continues on a new page. */
  heading?: MarkBox;
  id?: string;
  runningHead?: string;
}

export interface FlowPage {
  /** With the block that each begins, if any. */
  boxes: (PlacedBox & { begins?: FlowBlock })[];
  height: number;
}

const SHORTEST_BROKEN = 150;
const SHORTEST_PIECE = 60;
const SPACE_ABOVE_PIECE = 5;
const MOST_KEPT_TOGETHER = 8;

/** Deals blocks onto pages whose content is `height` tall, in one pass. */
export function paginate(blocks: readonly FlowBlock[], height: number): FlowPage[] {
  let page: FlowPage = { boxes: [], height: 0 };
  const pages = [page];

  const add = (box: MarkBox, begins?: FlowBlock): void => {
    page.boxes.push({ box, top: page.height, begins });
    page.height += box.height;
  };
  const turnPage = ({ heading }: FlowBlock): void => {
    pages.push((page = { boxes: [], height: 0 }));
    if (heading) add(heading);
  };
  const fullRoom = ({ heading }: FlowBlock): number => height - (heading?.height ?? 0);
  const mayBreak = (block: FlowBlock): boolean =>
    block.box.height > (block.isBreakable ? SHORTEST_BROKEN : fullRoom(block));
  const leastRoom = (block: FlowBlock): number =>
    (block.gap ?? 0) + (mayBreak(block) ? SHORTEST_PIECE : block.box.height);

  blocks.forEach((block, index) => {
    const chain = block.keepWithNext ? blocks.slice(index, index + MOST_KEPT_TOGETHER) : [block];
    const together = chain.reduceRight((rest, each) => leastRoom(each) + (each.keepWithNext ? rest : 0), 0);
    const needed = together <= fullRoom(block) ? together : leastRoom(block);
    if (index > 0 && (block.startsPage || page.height + needed > height)) turnPage(block);
    else page.height += block.gap ?? 0;
    split(block.box, height - page.height, fullRoom(block)).forEach((piece, pieceIndex) => {
      if (pieceIndex > 0) turnPage(block);
      add(piece, pieceIndex === 0 ? block : undefined);
    });
  });
  return pages;
}

/** Cuts a box between lines of text and pictures, into a piece for `firstRoom` and then pieces for `room`. */
function split(box: MarkBox, firstRoom: number, room: number): MarkBox[] {
  if (box.height <= firstRoom) return [box];
  let piece = { top: 0, room: firstRoom, marks: [] as Mark[] };
  const pieces = [piece];
  const pieceOf = new Map<Mark, typeof piece>();
  for (const mark of box.marks.filter(({ ink }) => ink.kind !== "shape").sort((a, b) => a.y - b.y)) {
    if (mark.y + mark.height > piece.top + piece.room)
      pieces.push((piece = { top: mark.y - SPACE_ABOVE_PIECE, room, marks: [] }));
    pieceOf.set(mark, piece);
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
