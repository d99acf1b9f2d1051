import { type Box, offset, overlay, space, stack } from "../../engine/marks";
import type { Block } from "../../engine/paginate";
import { logoBox } from "../../layout/pictures";
import { Figure, text } from "../../engine/text/text-box";
import { addressBlock, seller } from "../letterhead";
import { linesAndTotals } from "../lines";
import { type Context, GUTTER, SIDE_WIDTH, titleTerm } from "../parts";
import { paymentPanel } from "../payment-panel";
import { remarks } from "../remarks";

/** A letterhead, and how to pay on the first page however long the invoice is. */
export function classic(context: Context): Block[] {
  const { width, logo } = context;
  // With no logo, the space sets the seller's name on the title's baseline.
  const aboveSeller = logo ? [logoBox(logo), space(6)] : [space(9.75)];
  const top = overlay([
    stack([...aboveSeller, seller(context, width - SIDE_WIDTH - GUTTER)]),
    offset(title(context), width - SIDE_WIDTH),
  ]);
  return [
    { box: top },
    addressBlock(context, top.height),
    { box: paymentPanel(context), gap: 20 },
    ...linesAndTotals(context, context.theme.colors.ink),
    ...remarks(context),
  ];
}

function title({ invoice, words, theme }: Context): Box {
  const [first = "", ...others] = words.inEach(titleTerm(invoice));
  const subtitle = { ...theme.text.heading, variant: "regular" } as const;
  return stack([
    new Figure(first, theme.text.title).fit(SIDE_WIDTH, "end"),
    ...others.map((other) => text(other, { ...subtitle, color: theme.colors.accent }, SIDE_WIDTH, "end")),
    text(invoice.number ?? words.term("draft"), subtitle, SIDE_WIDTH, "end"),
  ]);
}
