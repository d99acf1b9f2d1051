import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import { LogoImage, MARGIN } from "../sheet";
import { typography } from "../theme";
import { AddressBlock, Seller } from "./letterhead";
import { Lines } from "./lines";
import { dueTerm, GUTTER, InvoicePage, type InvoiceProps, SIDE_WIDTH, titleTerm } from "./parts";
import { hasPaymentDetails, PaymentPanel } from "./payment-panel";
import { Remarks } from "./remarks";
import { Summary } from "./summary";

const styles = StyleSheet.create({
  // Its height brings the buyer's address down to the window of an envelope.
  letterhead: { minHeight: "39mm", paddingBottom: 17 },
  // It reaches over the margins, to the edges of the paper.
  band: {
    flexDirection: "row",
    columnGap: GUTTER,
    marginTop: `-${MARGIN.top}mm`,
    marginHorizontal: `-${MARGIN.side}mm`,
    paddingHorizontal: `${MARGIN.side}mm`,
    // Clear of the edge that office printers leave blank.
    paddingTop: "8.5mm",
    paddingBottom: 16,
    fontSize: 10,
  },
  large: { ...typography.title, ...typography.figure },
  due: { width: SIDE_WIDTH, textAlign: "right" },
  sender: { flexDirection: "row", columnGap: GUTTER, marginTop: 15 },
  rest: { flex: 1 },
  logo: { marginTop: 3 },
  lines: { marginTop: 24 },
});

/** A band of the brand's colour with the title and the amount, and how to pay under the totals. */
export function Banner({ invoice }: InvoiceProps): ReactElement {
  const { calculation, logo, seller, words } = invoice;
  const { brand, onBrand, accent } = invoice.theme.colors;
  return (
    <InvoicePage invoice={invoice}>
      <View style={styles.letterhead}>
        <View style={[styles.band, { backgroundColor: brand, color: onBrand }]} wrap={false}>
          <View style={styles.rest}>
            <Text role="H1" style={styles.large}>
              {words.term(titleTerm(invoice))}
            </Text>
            <Text>{invoice.number ?? words.term("draft")}</Text>
          </View>
          <View style={styles.due}>
            <Text style={styles.large}>{words.money(calculation.totals.amountDue)}</Text>
            <Text>{words.term(dueTerm(invoice))}</Text>
          </View>
        </View>
        <View style={styles.sender}>
          <View style={styles.rest}>
            <Seller invoice={invoice} />
          </View>
          {logo && <LogoImage logo={logo} owner={seller.name} style={styles.logo} />}
        </View>
      </View>
      <AddressBlock invoice={invoice} />
      <Lines invoice={invoice} style={styles.lines} headingStyle={{ borderBottomColor: accent }} />
      <Summary invoice={invoice} />
      {hasPaymentDetails(invoice) && <PaymentPanel invoice={invoice} />}
      <Remarks invoice={invoice} />
    </InvoicePage>
  );
}
