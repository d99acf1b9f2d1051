import { type Box, fill, type Mark, offset, overlay, space, stack } from "../engine/marks";
import { blend, WHITE } from "../layout/colors";
import type { Block } from "../engine/paginate";
import { logoBox } from "../layout/pictures";
import { MARGIN } from "../layout/sheet";
import { Figure, text, type TextStyle } from "../engine/text/text-box";
import { table } from "../layout/table";
import { isolated } from "../engine/text/characters";
import type { Entry, Identity, Link } from "./booklet";
import { locate, Look, printable, SIZE, WIDTH } from "./look";
import { addressee, pageTitle } from "./opening";

const FIELD_HEIGHT = 520;
const TITLE_TOP = 150;
const TILE = { side: 34, gap: 5, steps: 6 };
const ROW_PADDING = 3.5;
const INDENT = 12;
/** A chapter with more groups than this leaves them to the bookmarks. */
const MOST_GROUPS_LISTED = 24;

/** The cover and the contents. Its entries count pages from the first after it. */
export interface Front {
  identity: Identity;
  entries: Entry[];
  pagesAfter: number;
}

export interface PrintedFront {
  bytes: Uint8Array;
  pages: number;
  links: Link[];
}

/** Steps of tiles in the corner of the coloured field, which fade as they climb. */
function tiles({ theme: { colors } }: Look): Box {
  const pitch = TILE.side + TILE.gap;
  const boxes: Box[] = [];
  for (let column = 0; column < TILE.steps; column++) {
    for (let row = 0; column + row < TILE.steps; row++) {
      const color = blend(colors.brand, colors.onBrand === WHITE ? 1 : 0, 0.05 * (TILE.steps - column - row));
      const x = MARGIN.side + WIDTH - TILE.side - column * pitch;
      boxes.push(offset(fill(TILE.side, TILE.side, color), x, FIELD_HEIGHT - 36 - TILE.side - row * pitch));
    }
  }
  return overlay(boxes);
}

function cover(look: Look): readonly Mark[] {
  const { title, subtitle, issuer, recipient, made, logo } = look.identity;
  const { theme } = look;
  const color = theme.colors.onBrand;
  const heading = stack([
    fill(36, 3, color),
    space(16),
    new Figure(title, { size: 40, leading: 52, color, variant: "bold" }).fit(WIDTH),
    text(subtitle, { size: 15, leading: 24, color }, WIDTH),
  ]);
  const parties = stack([
    ...(logo ? [logoBox(logo), space(14)] : []),
    overlay([
      addressee(issuer, look),
      ...(recipient ? [offset(addressee(recipient, look), WIDTH / 2 + 8)] : []),
    ]),
  ]);
  return overlay([
    fill(SIZE.width, FIELD_HEIGHT, theme.colors.brand),
    tiles(look),
    offset(heading, MARGIN.side, TITLE_TOP),
    offset(parties, MARGIN.side, FIELD_HEIGHT + 48),
    offset(
      text(`${made.label}: ${isolated(made.text)}`, theme.text.quiet, WIDTH),
      MARGIN.side,
      SIZE.height - 64,
    ),
  ]).marks;
}

/** Moves a row's title, and leaves its page number and its rule. */
function indented({ height, marks }: Box, by: number): Box {
  return {
    height,
    marks: marks.map((mark) => (mark.ink.kind === "text" && mark.x === 0 ? { ...mark, x: by } : mark)),
  };
}

function contents({ theme }: Look, entries: readonly Entry[], pagesBefore: number): (Block & Entry)[] {
  const hasGroups = entries.some(({ children }) => children.length > 0);
  const strong: TextStyle = hasGroups ? { ...theme.text.strong, size: 10, leading: 22 } : theme.text.body;
  const rows = entries.flatMap((entry) => [
    { entry, style: strong },
    ...(entry.children.length > MOST_GROUPS_LISTED ? [] : entry.children).map((child) => ({
      entry: child,
      style: theme.text.quiet,
    })),
  ]);
  const [, ...blocks] = table({
    columns: [
      { heading: "", text: ({ entry, style }) => [{ content: entry.title, style }] },
      // As wide as the longest page number, so that the titles wrap alike whatever the numbers turn out to be.
      { heading: "00000000", figure: ({ entry }) => String(pagesBefore + entry.page + 1) },
    ],
    rows,
    width: WIDTH,
    theme,
    figureStyle: ({ style }) => style,
    rowPadding: ROW_PADDING,
  });
  return rows.map(({ entry, style }, index) => ({
    ...entry,
    box: indented(blocks[index]?.box ?? space(0), style === strong ? 0 : INDENT),
    gap: index === 0 ? 14 : 0,
    keepWithNext: entry.children.length > 0 || index === rows.length - 2,
  }));
}

export async function printFront(front: Front): Promise<PrintedFront> {
  const { identity, entries, pagesAfter } = printable(front);
  const look = new Look(identity);
  const layOut = (pages: number): { rows: (Block & Entry)[]; listed: Mark[][] } => {
    const rows = contents(look, entries, pages);
    const blocks = [pageTitle(look.words.contents, look.theme), ...rows];
    return { rows, listed: look.pagesOf(blocks, { before: 1, total: pages + pagesAfter }) };
  };
  // The numbers in the contents depend on how long the contents are.
  const pages = 1 + layOut(0).listed.length;
  const { rows, listed } = layOut(pages);
  const places = locate(rows, listed);
  const links = rows.map(({ box, page: toPage }, index) => {
    const { page = 0, top = 0 } = places[index] ?? {};
    return { onPage: 1 + page, top: top - ROW_PADDING, height: box.height, toPage };
  });
  return { bytes: await look.print([cover(look), ...listed]), pages, links };
}
