import type { Party } from "@/lib/core/document/party";
import { compactId, fullVatId, isGermanTaxNumber } from "@/lib/core/document/vat-id";
import { isMemberState } from "@/lib/core/document/vat-rates";
import type { Term } from "@/lib/core/i18n/translation";
import { type Box, offset, overlay, space, stack } from "../engine/marks";
import type { Block } from "../engine/paginate";
import { MARGIN, MM } from "../layout/sheet";
import { naturalWidth, text } from "../engine/text/text-box";
import { isolated } from "../engine/text/characters";
import { type Context, GUTTER, labelText, SIDE_WIDTH } from "./parts";

/** From here down, the buyer's address shows through the window of an envelope. */
const WINDOW_TOP = 56 * MM;
const WINDOW_WIDTH = 76 * MM;
/** An address of more lines than this is set closer, to stay in the window. */
const ROOMY_ADDRESS_LINES = 3;
const CLOSE_LEADING = 10.5;
const LEAST_GAP_ABOVE = 17;
/** Their laws want the date of supply even when it is the date of issue. */
const SUPPLY_DATE_ALWAYS = ["AT", "DE"];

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
  const address = words.address(invoice.buyer.address);
  const { body } = theme.text;
  const addressStyle = address.length > ROOMY_ADDRESS_LINES ? { ...body, leading: CLOSE_LEADING } : body;
  return stack([
    text(words.term("buyer"), theme.text.label, WINDOW_WIDTH),
    space(3),
    text(invoice.buyer.name, theme.text.heading, WINDOW_WIDTH),
    text(address.join("\n"), addressStyle, WINDOW_WIDTH),
    ...(details.length > 0 ? [space(7), text(details.join("\n"), theme.text.small, WINDOW_WIDTH)] : []),
  ]);
}

/** Across a border, a VAT number must show the prefix that people leave out at home (Article 215). */
function printedVatId({ calculation }: Context, { vatId, address: { country } }: Party): string | undefined {
  const crosses = calculation.totals.vatBreakdown.some(
    ({ category }) => category === "AE" || category === "K",
  );
  const full = fullVatId(vatId, country);
  return crosses && isMemberState(country) && full !== compactId(vatId ?? "") ? full : vatId;
}

function particulars(context: Context, party: Party): string[] {
  const { words } = context;
  const { registrationId, address } = party;
  const vatId = printedVatId(context, party);
  const register = isGermanTaxNumber(registrationId, address.country)
    ? "Steuernummer"
    : words.term("registrationId");
  const contact = [party.contactName, party.email, party.phone].filter((each) => each !== undefined);
  return [
    vatId && `${words.term("vatId")} ${isolated(vatId)}`,
    registrationId && `${register} ${isolated(registrationId)}`,
    contact.map(isolated).join("\u00a0· "),
  ].filter((line): line is string => Boolean(line));
}

function facts({ invoice, words, theme }: Context): Box {
  const date = (value: string | undefined): string | undefined => value && words.date(value);
  const alwaysStatesSupply =
    invoice.type === "invoice" && SUPPLY_DATE_ALWAYS.includes(invoice.seller.address.country);
  const preceding = invoice.precedingInvoice;
  const all: [Term, string | undefined][] = [
    ["issueDate", date(invoice.issueDate)],
    ["supplyDate", date(invoice.supplyDate ?? (alwaysStatesSupply ? invoice.issueDate : undefined))],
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
