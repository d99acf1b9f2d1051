import { StyleSheet, View } from "@react-pdf/renderer";
import type { ReactElement } from "react";
import type { VatBreakdownRow } from "@/lib/core/document/totals";
import { hasRate } from "@/lib/core/document/vat";
import type { Term } from "@/lib/core/i18n/translation";
import type { Style } from "../../engine/react-pdf";
import { Table } from "../../engine/table";
import { widthOfText } from "../../engine/text/text-box";
import { GREYS, tableStyles, typography } from "../theme";
import { isZero, negated } from "../wording";
import {
  ADJUSTMENT_KINDS,
  dueTerm,
  figuresAt,
  includesVat,
  type InvoiceProps,
  LabelledValue,
  type PrintedInvoice,
  showAdjustment,
  type ShownAdjustment,
  SIDE_WIDTH,
} from "./parts";

/** A wider amount than this needs the whole width of the page. */
const WIDEST_SIDE_BY_SIDE = 68;

const styles = StyleSheet.create({
  sideBySide: { flexDirection: "row", columnGap: 28, marginTop: 14 },
  stacked: { rowGap: 14, marginTop: 14 },
  vat: { flex: 1, paddingTop: 1 },
  vatHeading: { ...tableStyles.heading, borderBottomColor: GREYS.hairline },
  vatRow: { ...tableStyles.row, ...typography.small, color: GREYS.ink, paddingTop: 3, paddingBottom: 2.5 },
  taxCurrency: { marginTop: 4 },
  side: { width: SIDE_WIDTH },
  totals: { rowGap: 4 },
  due: { marginTop: 2, paddingTop: 6, borderTopWidth: 0.75, borderTopColor: GREYS.ink },
  figure: { ...typography.figure, maxWidth: "68%", flexShrink: 0 },
});

interface LabelledAmount {
  label: string[];
  value: string;
  /** Of both its texts. */
  type?: Style;
  style?: Style;
}

/** The VAT breakdown and the totals, which stay together. */
export function Summary({ invoice }: InvoiceProps): ReactElement {
  const { vatBreakdown, amountDue } = invoice.calculation.totals;
  const isSideBySide = [amountDue, ...vatBreakdown.map(({ taxableAmount }) => taxableAmount)].every(
    (amount) => widthOfText(invoice.words.amount(amount), typography.body) <= WIDEST_SIDE_BY_SIDE,
  );
  return (
    <View role="Sect" style={isSideBySide ? styles.sideBySide : styles.stacked} wrap={false}>
      <View style={isSideBySide ? styles.vat : {}}>
        <VatBreakdown invoice={invoice} />
        <VatInTaxCurrency invoice={invoice} />
      </View>
      <Amounts
        invoice={invoice}
        rows={totalsOf(invoice)}
        style={{ ...styles.totals, ...(isSideBySide && styles.side) }}
      />
    </View>
  );
}

function Amounts({
  invoice,
  rows,
  style,
}: InvoiceProps & { rows: LabelledAmount[]; style: Style }): ReactElement {
  // On a mirrored page, figures line up on their last digits only if they are given the same width.
  const width = invoice.theme.isMirrored
    ? Math.max(...rows.map(({ value, type = {} }) => widthOfText(value, [typography.body, type])))
    : undefined;
  return (
    <View role="Table" style={style}>
      {rows.map(({ type, ...row }, index) => (
        <LabelledValue
          key={index}
          {...row}
          labelStyle={type}
          valueStyle={{ ...styles.figure, ...type, width }}
        />
      ))}
    </View>
  );
}

function VatBreakdown({ invoice: { calculation, words, theme } }: InvoiceProps): ReactElement {
  const name = ({ category, rate }: VatBreakdownRow): string => {
    const short = words.vat(category, rate);
    if (hasRate(category)) return short;
    return `${short}\u00a0· ${words.each(({ vatCategories }) => vatCategories[category]).join("\n")}`;
  };
  const align = theme.figureAlign;
  return (
    <Table
      columns={[
        { heading: words.stacked("vatRate"), text: (row) => [{ text: name(row) }] },
        { heading: words.stacked("taxableAmount"), figure: (row) => words.amount(row.taxableAmount), align },
        { heading: words.stacked("vat"), figure: (row) => words.amount(row.vatAmount), align },
      ]}
      rows={calculation.totals.vatBreakdown}
      headingStyle={styles.vatHeading}
      rowOptions={() => ({ style: styles.vatRow })}
    />
  );
}

function VatInTaxCurrency({ invoice }: InvoiceProps): ReactElement | null {
  const { calculation, currency, taxCurrency, words } = invoice;
  const vat = calculation.totals.vatTotalInTaxCurrency;
  if (!taxCurrency || vat === undefined) return null;
  const { code, rate } = taxCurrency;
  const rows = [
    { label: words.inEach("vatInCurrency", { currency: code }), value: words.money(vat, code) },
    { label: words.inEach("exchangeRate"), value: `1 ${currency} = ${words.decimal(rate)} ${code}` },
  ].map((row) => ({ ...row, type: typography.small }));
  return <Amounts invoice={invoice} rows={rows} style={styles.taxCurrency} />;
}

function totalsOf(invoice: PrintedInvoice): LabelledAmount[] {
  const { calculation, words } = invoice;
  const { lineTotal, netTotal, vatTotal, grossTotal, prepaidAmount, roundingAmount, amountDue } =
    calculation.totals;
  const row = (label: string[], amount: string): LabelledAmount => ({ label, value: words.money(amount) });
  const total = (term: Term, amount: string, type?: Style): LabelledAmount => ({
    ...row(words.inEach(term), amount),
    type,
  });

  const adjustments = documentAdjustments(invoice).map(({ label, amount }) => row([label], amount));
  const settlements = [
    ...(isZero(prepaidAmount) ? [] : [total("prepaid", negated(prepaidAmount))]),
    ...(isZero(roundingAmount) ? [] : [total("rounding", roundingAmount)]),
  ];
  const taxes = includesVat(invoice)
    ? [
        total("grossTotal", grossTotal),
        total("includedVat", vatTotal, typography.small),
        total("netTotal", netTotal, typography.small),
      ]
    : [
        total("netTotal", netTotal),
        row(vatLabel(invoice), vatTotal),
        ...(settlements.length > 0 ? [total("grossTotal", grossTotal)] : []),
      ];
  return [
    ...(adjustments.length > 0 ? [total("lineTotal", lineTotal), ...adjustments] : []),
    ...taxes,
    ...settlements,
    { ...total(dueTerm(invoice), amountDue, typography.heading), style: styles.due },
  ];
}

/** Names the rate, where there is only one. */
function vatLabel({ calculation, words }: PrintedInvoice): string[] {
  const [only, ...others] = calculation.totals.vatBreakdown;
  if (only?.category !== "S" || others.length > 0) return words.inEach("vat");
  return [`${words.term("vat")} ${words.percent(only.rate)}`];
}

/** A row for each allowance and charge. One that belongs to a single rate among several names it. */
function documentAdjustments(invoice: PrintedInvoice): ShownAdjustment[] {
  const { calculation, words } = invoice;
  return ADJUSTMENT_KINDS.flatMap((kind) =>
    invoice[kind].map((adjustment, index) => {
      const shown = showAdjustment(words, kind, adjustment, figuresAt(calculation[kind], index).amount);
      const { vat } = adjustment;
      if (!vat || calculation.totals.vatBreakdown.length === 1) return shown;
      return {
        ...shown,
        label: `${shown.label}\u00a0· ${words.term("vat")}\u00a0${words.vat(vat.category, vat.rate)}`,
      };
    }),
  );
}
