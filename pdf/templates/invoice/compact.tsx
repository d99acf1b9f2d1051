import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import { postalLines } from "@/lib/core/i18n/postal-lines";
import { isolated } from "../../engine/text/characters";
import { LogoImage } from "../sheet";
import { GREYS, typography } from "../theme";
import { Facts, particularsOf, Seller } from "./letterhead";
import { Lines } from "./lines";
import { dueTerm, InvoicePage, type InvoiceProps, LabelledValue, titleTerm } from "./parts";
import { hasPaymentDetails, PaymentPanel } from "./payment-panel";
import { Remarks } from "./remarks";
import { Summary } from "./summary";

// DIN 5008, form A: the window shows from 27 to 72 mm down, the address in it starts at 44.7 mm,
// and the sheet is folded at these two places.
const FOLDS = ["87mm", "192mm"];

const styles = StyleSheet.create({
  page: { paddingTop: "12mm", paddingLeft: "25mm", paddingRight: "20mm", fontSize: 8, lineHeight: "11pt" },
  fold: { position: "absolute", left: "5mm", width: "3mm", height: 0.4, backgroundColor: GREYS.muted },
  head: { flexDirection: "row", justifyContent: "space-between" },
  addressColumn: { width: "80mm" },
  aboveAddress: { minHeight: "32.7mm", justifyContent: "space-between", paddingBottom: 4 },
  title: { ...typography.figure, fontSize: 16, lineHeight: "21pt", fontWeight: 600 },
  returnAddress: { fontSize: 6.5, lineHeight: "8.5pt", color: GREYS.muted },
  address: { minHeight: "27.3mm", fontSize: 9.5, lineHeight: "12pt" },
  longAddress: { fontSize: 8, lineHeight: "9.5pt" },
  factsColumn: { width: "65mm", rowGap: 8 },
  due: { ...typography.strong, marginTop: 1, fontSize: 10, lineHeight: "14pt" },
  amount: { ...typography.figure, maxWidth: "68%", flexShrink: 0 },
  lines: { marginTop: 12 },
  heading: { paddingBottom: 3 },
  row: { paddingTop: 2, paddingBottom: 1.5 },
});

/** Small type and close rows, for long invoices that go by post in a DIN 5008 window envelope. */
export function Compact({ invoice }: InvoiceProps): ReactElement {
  const { buyer, calculation, logo, seller, words } = invoice;
  const { accent } = invoice.theme.colors;
  const address = words.address(buyer.address);
  const particulars = particularsOf(invoice, buyer).join("\n");
  return (
    <InvoicePage invoice={invoice} style={styles.page}>
      {invoice.pageSize === "A4" && FOLDS.map((top) => <View key={top} style={[styles.fold, { top }]} />)}
      <View style={styles.head}>
        <View style={styles.addressColumn}>
          <View style={styles.aboveAddress}>
            <View>
              <Text role="H1" style={[styles.title, { color: accent }]}>
                {words.term(titleTerm(invoice))}
              </Text>
              <Text style={typography.subtitle}>{invoice.number ?? words.term("draft")}</Text>
            </View>
            <Text style={styles.returnAddress}>
              {[seller.name, ...postalLines(seller.address)].map(isolated).join("\u00a0· ")}
            </Text>
          </View>
          <View role="Sect" style={[styles.address, address.length > 5 ? styles.longAddress : {}]}>
            <Text style={typography.strong}>{buyer.name}</Text>
            <Text>{address.join("\n")}</Text>
          </View>
          {particulars !== "" && <Text style={typography.small}>{particulars}</Text>}
        </View>
        <View style={styles.factsColumn}>
          {logo && <LogoImage logo={logo} owner={seller.name} />}
          <Seller invoice={invoice} />
          <Facts invoice={invoice} gap={1} />
          <View role="Table" style={styles.due}>
            <LabelledValue
              label={words.inEach(dueTerm(invoice))}
              labelStyle={{ color: accent }}
              value={words.money(calculation.totals.amountDue)}
              valueStyle={styles.amount}
            />
          </View>
        </View>
      </View>
      <Lines
        invoice={invoice}
        style={styles.lines}
        headingStyle={{ ...styles.heading, borderBottomColor: accent }}
        rowStyle={styles.row}
      />
      <Summary invoice={invoice} />
      {hasPaymentDetails(invoice) && <PaymentPanel invoice={invoice} />}
      <Remarks invoice={invoice} />
    </InvoicePage>
  );
}
