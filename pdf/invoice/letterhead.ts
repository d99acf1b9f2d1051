import type { Party } from "@/lib/document/party";
import type { Term } from "@/lib/i18n/translation";
import { type Box, offset, overlay, space, stack } from "../layout/box";
import type { Block } from "../layout/paginate";
import { MARGIN, MM } from "../layout/sheet";
import { naturalWidth, text } from "../layout/text";
import { isolated } from "../text/characters";
import { type Context, GUTTER, labelText, SIDE_WIDTH } from "./parts";

/** From here down, the buyer's address shows through the window of an envelope. */
const WINDOW_TOP = 56 * MM;
const WINDOW_WIDTH = 76 * MM;
const LEAST_GAP_ABOVE = 17;

/** The buyer and the document's facts, under a letterhead of the given height. */
export function addressBlock(context: Context, heightAbove: number): Block {
  return {
    box: overlay([buyer(context), offset(facts(context), context.width - SIDE_WIDTH)]),
    gap: Math.max(LEAST_GAP_ABOVE, WINDOW_TOP - MARGIN.top - heightAbove),
    breakable: true,
  };
}

export function seller(context: Context, width: number): Box {
  const { invoice, words, theme } = context;
  const details = [words.address(invoice.seller.address).join(", "), ...particulars(context, invoice.seller)];
  return stack([
    text(invoice.seller.name, theme.text.heading, width),
    space(3),
    text(details.join("\n"), theme.text.small, width),
  ]);
}

function buyer(context: Context): Box {
  const { invoice, words, theme } = context;
  const details = particulars(context, invoice.buyer);
  return stack([
    text(words.term("buyer"), theme.text.label, WINDOW_WIDTH),
    space(3),
    text(invoice.buyer.name, theme.text.heading, WINDOW_WIDTH),
    text(words.address(invoice.buyer.address).join("\n"), theme.text.body, WINDOW_WIDTH),
    ...(details.length > 0 ? [space(7), text(details.join("\n"), theme.text.small, WINDOW_WIDTH)] : []),
  ]);
}

function particulars({ words }: Context, party: Party): string[] {
  const contact = [party.contactName, party.email, party.phone].filter((each) => each !== undefined);
  return [
    party.vatId && `${words.term("vatId")} ${isolated(party.vatId)}`,
    party.registrationId && `${words.term("registrationId")} ${isolated(party.registrationId)}`,
    contact.map(isolated).join("\u00a0· "),
  ].filter((line): line is string => Boolean(line));
}

function facts({ invoice, words, theme }: Context): Box {
  const date = (value: string | undefined): string | undefined => value && words.date(value);
  const preceding = invoice.precedingInvoice;
  const all: [Term, string | undefined][] = [
    ["issueDate", date(invoice.issueDate)],
    ["supplyDate", date(invoice.supplyDate)],
    ["dueDate", date(invoice.dueDate)],
    [
      "precedingInvoice",
      preceding && [preceding.number, date(preceding.issueDate)].filter(Boolean).join("\n"),
    ],
    ["buyerReference", invoice.buyerReference],
    ["currency", invoice.currency],
  ];
  const rows = all.flatMap(([term, value]) => {
    if (value === undefined) return [];
    const valueWidth = Math.min(naturalWidth(value, theme.text.body), SIDE_WIDTH * 0.6);
    return overlay([
      labelText(words.inEach(term), theme.text.quiet, SIDE_WIDTH - valueWidth - GUTTER),
      offset(text(value, theme.text.body, valueWidth, "end"), SIDE_WIDTH - valueWidth),
    ]);
  });
  return stack(rows, 3);
}
