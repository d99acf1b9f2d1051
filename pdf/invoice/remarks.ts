import { vatUses } from "@/lib/document/requirements";
import { hasRate, type VatCategory } from "@/lib/document/vat";
import type { VatNote } from "@/lib/i18n/translation";
import { markdown } from "../layout/markdown";
import type { Block } from "../layout/paginate";
import { text } from "../layout/text";
import type { Context } from "./parts";

const SECTION_GAP = 18;

/** The statements that the law asks for, then the seller's own notes. */
export function remarks(context: Context): Block[] {
  const { invoice, words, theme, width } = context;
  const statements = [
    ...(invoice.pricesIncludeVat ? [words.stacked("pricesIncludeVat")] : []),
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
    const note = noteFor(context, category);
    const lines = [...(note ? context.words.each(({ vatNotes }) => vatNotes[note]) : []), ...given];
    return lines.length > 0 ? lines.join("\n") : [];
  });
}

function noteFor({ invoice: { seller, buyer } }: Context, category: VatCategory): VatNote | undefined {
  if (hasRate(category)) return undefined;
  // Article 196 is about a supplier from another country. At home, national law shifts the tax.
  return category === "AE" && seller.address.country === buyer.address.country
    ? "domesticReverseCharge"
    : category;
}
