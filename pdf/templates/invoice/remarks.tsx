import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import { vatUses } from "@/lib/core/document/requirements";
import { hasRate, type VatCategory } from "@/lib/core/document/vat";
import { countryOfVatId, fullVatId } from "@/lib/core/document/vat-id";
import { isMemberState } from "@/lib/core/document/vat-rates";
import { Notes } from "../notes/notes";
import { typography } from "../theme";
import { includesVat, type InvoiceProps, type PrintedInvoice } from "./parts";

/** Every language cites the directive in brackets. */
const CITATION = /\s?\((?=[^()]*2006)[^()]*\)/;

const styles = StyleSheet.create({
  section: { marginTop: 18 },
  statements: { rowGap: 4 },
});

/** The statements that the law asks for, then the seller's own notes. */
export function Remarks({ invoice }: InvoiceProps): ReactElement {
  const { words, theme, parsedNotes } = invoice;
  const statements = [
    ...(includesVat(invoice) ? [words.stacked("pricesIncludeVat")] : []),
    ...vatStatements(invoice),
  ];
  return (
    <>
      {statements.length > 0 && (
        <View style={[styles.section, styles.statements]}>
          {statements.map((statement, index) => (
            <Text key={index}>{statement}</Text>
          ))}
        </View>
      )}
      {parsedNotes && (
        <View role="Sect" style={styles.section}>
          <Text role="H2" style={typography.label} minPresenceAhead={20}>
            {words.term("notes")}
          </Text>
          <Notes tokens={parsedNotes} theme={theme} />
        </View>
      )}
    </>
  );
}

/** For each category that charges no VAT its standard sentence, and under it the seller's reasons. */
function vatStatements(invoice: PrintedInvoice): string[] {
  const reasons = new Map<VatCategory, Set<string>>();
  for (const { vat } of vatUses(invoice)) {
    const given = reasons.get(vat.category) ?? new Set();
    reasons.set(
      vat.category,
      vat.exemptionReason === undefined ? given : given.add(vat.exemptionReason.trim()),
    );
  }
  return [...reasons].flatMap(([category, given]) => {
    const lines = [...noteFor(invoice, category, [...given]), ...given];
    return lines.length > 0 ? lines.join("\n") : [];
  });
}

function noteFor(invoice: PrintedInvoice, category: VatCategory, reasons: string[]): string[] {
  const { words } = invoice;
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
