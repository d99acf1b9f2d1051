import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import { LogoImage } from "../sheet";
import { typography } from "../theme";
import { AddressBlock, Seller } from "./letterhead";
import { Lines } from "./lines";
import { GUTTER, InvoicePage, type InvoiceProps, SIDE_WIDTH, titleTerm } from "./parts";
import { PaymentPanel } from "./payment-panel";
import { Remarks } from "./remarks";
import { Summary } from "./summary";

const styles = StyleSheet.create({
  // Its height brings the buyer's address down to the window of an envelope.
  letterhead: { flexDirection: "row", columnGap: GUTTER, minHeight: "39mm", paddingBottom: 17 },
  sender: { flex: 1, rowGap: 6 },
  // With no logo, the seller's name is on the title's baseline.
  withoutLogo: { paddingTop: 9.75 },
  title: { width: SIDE_WIDTH, textAlign: "right" },
  lines: { marginTop: 24 },
});

/** A letterhead, and how to pay on the first page however long the invoice is. */
export function Classic({ invoice }: InvoiceProps): ReactElement {
  const { logo, seller, words, theme } = invoice;
  const [title, secondTitle] = words.inEach(titleTerm(invoice));
  const accent = { color: theme.colors.accent };
  return (
    <InvoicePage invoice={invoice}>
      <View style={styles.letterhead} wrap={false}>
        <View style={[styles.sender, logo ? {} : styles.withoutLogo]}>
          {logo && <LogoImage logo={logo} owner={seller.name} />}
          <Seller invoice={invoice} />
        </View>
        <View style={styles.title}>
          <Text role="H1" style={[typography.title, typography.figure, accent]}>
            {title}
          </Text>
          {secondTitle && <Text style={[typography.subtitle, accent]}>{secondTitle}</Text>}
          <Text style={typography.subtitle}>{invoice.number ?? words.term("draft")}</Text>
        </View>
      </View>
      <AddressBlock invoice={invoice} />
      <PaymentPanel invoice={invoice} />
      <Lines invoice={invoice} style={styles.lines} />
      <Summary invoice={invoice} />
      <Remarks invoice={invoice} />
    </InvoicePage>
  );
}
