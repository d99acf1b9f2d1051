import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import { vatUses } from "@/lib/core/document/requirements";
import { hasRate, type VatCategory } from "@/lib/core/document/vat";
import { countryOfVatId, fullVatId } from "@/lib/core/document/vat-id";
import { isMemberState } from "@/lib/core/document/vat-rates";
import { markdown } from "../templates/notes/parse";
import type { Block } from "../engine/paginate";
import { text } from "../engine/text/text-box";
import { type Context, includesVat } from "./parts";

const SECTION_GAP = 18;
/** Every language cites the directive in brackets. */
const CITATION = /\s?\((?=[^()]*2006)[^()]*\)/;

/** The statements that the law asks for, then the seller's own notes. */
export function remarks(context: Context): Block[] {
  const { invoice, words, theme, width } = context;
  const statements = [
    ...(includesVat(context) ? [words.stacked("pricesIncludeVat")] : []),
    ...vatStatements(context),
  ];
  const blocks = statements.map((statement, index): Block => ({
    box: text(statement, theme.text.body, width),
    gap: index === 0 ? SECTION_GAP : 4,
    breakable: true,
  }));
  if (invoice.notes === undefined) return blocks;
  return [
    ...blocks,
    { box: text(words.term("notes"), theme.text.label, width), gap: SECTION_GAP, keepWithNext: true },
    ...markdown(invoice.notes, "notes", width, theme),
  ];
}

/** For each category that charges no VAT its standard sentence, and under it the seller's reasons. */
function vatStatements(context: Context): string[] {
  const reasons = new Map<VatCategory, Set<string>>();
  for (const { vat } of vatUses(context.invoice)) {
    const given = reasons.get(vat.category) ?? new Set();
    reasons.set(
      vat.category,
      vat.exemptionReason === undefined ? given : given.add(vat.exemptionReason.trim()),
    );
  }
  return [...reasons].flatMap(([category, given]) => {
    const lines = [...noteFor(context, category, [...given]), ...given];
    return lines.length > 0 ? lines.join("\n") : [];
  });
}

function noteFor({ invoice, words }: Context, category: VatCategory, reasons: string[]): string[] {
  if (hasRate(category)) return [];
  // A reason with a number in it cites a provision of the seller's own choosing.
  const cites = directiveApplies(invoice, category) && !reasons.some((reason) => /\d/.test(reason));
  if (cites) return words.each(({ vatNotes }) => vatNotes[category]);
  return words.each(({ vatNotes }) =>
    category === "AE" ? vatNotes.domesticReverseCharge : vatNotes[category].replace(CITATION, ""),
  );
}

/** Article 196 binds a buyer in the EU whose supplier is abroad. At home, national law shifts the tax. */
function directiveApplies({ seller, buyer }: InvoiceOrDraft, category: VatCategory): boolean {
  return category === "AE"
    ? isInEu(buyer) && buyer.address.country !== seller.address.country
    : isInEu(seller);
}

function isInEu({ vatId, address: { country } }: Party): boolean {
  return isMemberState(country) || isMemberState(countryOfVatId(fullVatId(vatId, country) ?? country));
}
