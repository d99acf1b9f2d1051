import { Path, StyleSheet, Svg, Text, View } from "@react-pdf/renderer";
import { create } from "qrcode";
import type { ReactElement } from "react";
import { asCreditorReference } from "@/lib/core/document/creditor-reference";
import { isolated } from "../../engine/text/characters";
import { typography, WHITE } from "../theme";
import { epcPayload } from "./epc-payload";
import { dueTerm, GUTTER, type InvoiceProps, type PrintedInvoice, SIDE_WIDTH } from "./parts";

/** 27 mm, of which the code itself is at least 22. */
const CODE_SIDE = 76;
/** The blank border that scanners need, in modules. */
const QUIET_ZONE = 4;

/** A scanner reads any of the eight masks, and trying each would take a tenth of the whole invoice's time. */
const CODE_OPTIONS = { errorCorrectionLevel: "M", maskPattern: 2 } as const;

const styles = StyleSheet.create({
  panel: { flexDirection: "row", alignItems: "center", columnGap: GUTTER, marginTop: 20, borderRadius: 5 },
  due: { flex: 1, marginLeft: 15, marginVertical: 13 },
  side: {
    flexDirection: "row",
    alignItems: "center",
    justifyContent: "space-between",
    flexShrink: 0,
    minWidth: SIDE_WIDTH,
  },
  details: { maxWidth: 190, marginVertical: 9.5, marginRight: 7, rowGap: 4 },
  detailLabel: { ...typography.label, lineHeight: "9.5pt", fontWeight: 400 },
  detail: { fontSize: 9, lineHeight: "13pt", fontWeight: 600 },
  code: { width: CODE_SIDE, marginTop: 7, marginRight: 7, marginBottom: 4, rowGap: 2 },
  modules: { width: CODE_SIDE, height: CODE_SIDE, backgroundColor: WHITE, borderRadius: 3 },
  caption: { ...typography.quiet, fontSize: 6.5, lineHeight: "8.5pt", textAlign: "center" },
});

export function hasPaymentDetails({ payment = {} }: PrintedInvoice): boolean {
  return Object.values(payment).some(Boolean);
}

/** What to pay, by when and where to. */
export function PaymentPanel({ invoice }: InvoiceProps): ReactElement {
  return (
    <View role="Sect" style={[styles.panel, { backgroundColor: invoice.theme.colors.tint }]} wrap={false}>
      <AmountDue invoice={invoice} />
      {hasPaymentDetails(invoice) && (
        <View style={styles.side}>
          <BankDetails invoice={invoice} />
          <PaymentCode invoice={invoice} />
        </View>
      )}
    </View>
  );
}

function AmountDue({ invoice }: InvoiceProps): ReactElement {
  const { calculation, dueDate, words, theme } = invoice;
  return (
    <View style={styles.due}>
      <Text role="H2" style={[typography.label, { color: theme.colors.accent }]}>
        {words.term(dueTerm(invoice))}
      </Text>
      <Text style={[typography.display, typography.figure]}>{words.money(calculation.totals.amountDue)}</Text>
      {dueDate && (
        <Text style={typography.quiet}>{`${words.term("dueDate")} ${isolated(words.date(dueDate))}`}</Text>
      )}
    </View>
  );
}

function inFours(code: string): string {
  return code.replace(/.{4}(?!$)/g, "$& ");
}

function BankDetails({ invoice: { payment, words } }: InvoiceProps): ReactElement {
  const { iban, bic, reference } = payment ?? {};
  const structured = reference && asCreditorReference(reference);
  const details = [
    { label: "IBAN", value: iban && inFours(iban) },
    { label: "BIC", value: bic },
    {
      label: words.term("paymentReference"),
      value: structured ? inFours(structured) : reference,
      wraps: !structured,
    },
  ];
  return (
    <View style={styles.details}>
      {details.map(
        ({ label, value, wraps }) =>
          value !== undefined && (
            <View key={label}>
              <Text style={styles.detailLabel}>{label}</Text>
              <Text style={[styles.detail, wraps ? {} : typography.figure]}>{value}</Text>
            </View>
          ),
      )}
    </View>
  );
}

function PaymentCode({ invoice }: InvoiceProps): ReactElement | null {
  const { calculation, words } = invoice;
  const payload = epcPayload(invoice, calculation.totals.amountDue);
  if (payload === undefined) return null;
  const { modules } = create([{ data: Buffer.from(payload), mode: "byte" }], CODE_OPTIONS);
  const side = modules.size + 2 * QUIET_ZONE;
  return (
    <View style={styles.code}>
      <Svg
        style={styles.modules}
        viewBox={`${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`}
        alt={`QR: ${words.term("scanToPay")}, ${words.money(calculation.totals.amountDue)}`}
      >
        <Path d={pathOfModules(modules.data, modules.size)} fill="#000000" />
      </Svg>
      <Text style={styles.caption}>{words.stacked("scanToPay")}</Text>
    </View>
  );
}

/** The dark modules as one shape, so that no seams show between them. */
function pathOfModules(modules: Uint8Array, size: number): string {
  let path = "";
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const start = column;
      while (column < size && modules[row * size + column]) column++;
      if (column > start) path += `M${start} ${row}h${column - start}v1h-${column - start}z`;
    }
  }
  return path;
}
