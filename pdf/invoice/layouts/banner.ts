import { type Box, fill, offset, overlay, stack } from "../../engine/marks";
import type { Block } from "../../engine/paginate";
import { logoBox } from "../../layout/pictures";
import { MARGIN, MM } from "../../layout/sheet";
import { Figure, text, type TextStyle } from "../../engine/text/text-box";
import { addressBlock, seller } from "../letterhead";
import { linesAndTotals } from "../lines";
import { type Context, dueTerm, GUTTER, SIDE_WIDTH, titleTerm } from "../parts";
import { paymentPanel } from "../payment-panel";
import { remarks } from "../remarks";

/** Clear of the edge that office printers leave blank. */
const BAND_TEXT_TOP = 8.5 * MM;
const BAND_PADDING = 16;
const SENDER_GAP = 15;

/** A band of the brand's colour with the title and the amount, and how to pay under the totals. */
export function banner(context: Context): Block[] {
  const { invoice, width, logo, theme } = context;
  const top = band(context);
  const picture = logo && logoBox(logo);
  const sender = overlay([
    seller(context, width - (picture ? picture.width + GUTTER : 0)),
    ...(picture ? [offset(picture, width - picture.width, 3)] : []),
  ]);
  const hasPaymentDetails = Object.values(invoice.payment ?? {}).some(Boolean);
  return [
    { box: top },
    { box: sender, gap: SENDER_GAP, breakable: true },
    addressBlock(context, top.height + SENDER_GAP + sender.height),
    ...linesAndTotals(context, theme.colors.accent),
    ...(hasPaymentDetails ? [{ box: paymentPanel(context), gap: 20 }] : []),
    ...remarks(context),
  ];
}

/** It reaches over the margins, to the edges of the paper. */
function band({ invoice, calculation, words, theme, width }: Context): Box {
  const onBand = (style: TextStyle): TextStyle => ({ ...style, color: theme.colors.onBrand });
  const [large, small] = [onBand(theme.text.title), onBand({ ...theme.text.body, size: 10 })];
  const titleWidth = width - SIDE_WIDTH - GUTTER;
  const title = stack([
    new Figure(words.term(titleTerm(invoice)), large).fit(titleWidth),
    text(invoice.number ?? words.term("draft"), small, titleWidth),
  ]);
  const due = stack([
    new Figure(words.money(calculation.totals.amountDue), large).fit(SIDE_WIDTH, "end"),
    text(words.term(dueTerm(invoice)), small, SIDE_WIDTH, "end"),
  ]);
  const content = offset(overlay([title, offset(due, width - SIDE_WIDTH)]), MARGIN.side, BAND_TEXT_TOP);
  const background = fill(width + 2 * MARGIN.side, content.height + BAND_PADDING, theme.colors.brand);
  return offset(overlay([background, content]), -MARGIN.side, -MARGIN.top);
}
