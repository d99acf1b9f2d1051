import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import type { Party } from "@/lib/core/document/party";
import { compactId, fullVatId, isGermanTaxNumber } from "@/lib/core/document/vat-id";
import { isMemberState } from "@/lib/core/document/vat-rates";
import type { Term } from "@/lib/core/i18n/translation";
import { isolated } from "../../engine/text/characters";
import { typography } from "../theme";
import { type InvoiceProps, LabelledValue, type PrintedInvoice, SIDE_WIDTH } from "./parts";

/** An address of more lines than this is set closer, to stay in the envelope's window. */
const ROOMY_ADDRESS_LINES = 3;
/** Their laws want the date of supply even when it is the date of issue. */
const SUPPLY_DATE_ALWAYS = ["AT", "DE"];

const styles = StyleSheet.create({
  addressBlock: { flexDirection: "row", justifyContent: "space-between" },
  window: { width: "76mm" },
  side: { width: SIDE_WIDTH },
  spaced: { rowGap: 3 },
  closeAddress: { lineHeight: "10.5pt" },
  particulars: { marginTop: 7 },
  fact: { maxWidth: "60%", flexShrink: 0, textAlign: "right" },
});

export function Seller({ invoice }: InvoiceProps): ReactElement {
  const { seller, words } = invoice;
  const details = [words.address(seller.address).join(", "), ...particularsOf(invoice, seller)];
  return (
    <View role="Sect" style={styles.spaced}>
      <Text style={typography.heading}>{seller.name}</Text>
      <Text style={typography.small}>{details.join("\n")}</Text>
    </View>
  );
}

/** The buyer, for an envelope's window, and beside it the document's facts. */
export function AddressBlock({ invoice }: InvoiceProps): ReactElement {
  const { buyer, words } = invoice;
  const address = words.address(buyer.address);
  const particulars = particularsOf(invoice, buyer).join("\n");
  return (
    <View style={styles.addressBlock}>
      <View role="Sect" style={styles.window}>
        <Text role="H2" style={[typography.label, { marginBottom: 3 }]}>
          {words.term("buyer")}
        </Text>
        <Text style={typography.heading}>{buyer.name}</Text>
        <Text style={address.length > ROOMY_ADDRESS_LINES ? styles.closeAddress : {}}>
          {address.join("\n")}
        </Text>
        {particulars !== "" && <Text style={[typography.small, styles.particulars]}>{particulars}</Text>}
      </View>
      <View style={styles.side}>
        <Facts invoice={invoice} />
      </View>
    </View>
  );
}

/** The dates, the references and the currency. */
export function Facts({ invoice, gap = 3 }: InvoiceProps & { gap?: number }): ReactElement {
  const { words } = invoice;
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
  return (
    <View role="Table" style={{ rowGap: gap }}>
      {all.map(
        ([term, value]) =>
          value !== undefined && (
            <LabelledValue key={term} label={words.inEach(term)} value={value} valueStyle={styles.fact} />
          ),
      )}
    </View>
  );
}

/** Across a border, a VAT number must show the prefix that people leave out at home (Article 215). */
function printedVatId(
  { calculation }: PrintedInvoice,
  { vatId, address: { country } }: Party,
): string | undefined {
  const crosses = calculation.totals.vatBreakdown.some(
    ({ category }) => category === "AE" || category === "K",
  );
  const full = fullVatId(vatId, country);
  return crosses && isMemberState(country) && full !== compactId(vatId ?? "") ? full : vatId;
}

/** Its numbers and how to reach it, a line each. */
export function particularsOf(invoice: PrintedInvoice, party: Party): string[] {
  const { words } = invoice;
  const { registrationId, address } = party;
  const vatId = printedVatId(invoice, party);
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
