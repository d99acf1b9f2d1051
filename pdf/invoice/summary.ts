import type { VatBreakdownRow } from "@/lib/core/document/totals";
import { hasRate } from "@/lib/core/document/vat";
import type { Term } from "@/lib/core/i18n/translation";
import { type Box, fill, offset, overlay, space, stack } from "../engine/marks";
import { table } from "../layout/table";
import { Figure, naturalWidth, type TextStyle } from "../engine/text/text-box";
import { HAIRLINE } from "../templates/theme";
import {
  ADJUSTMENT_KINDS,
  type Context,
  includesVat,
  dueTerm,
  figuresAt,
  type LabelledFigure,
  labelledFigures,
  showAdjustment,
  type ShownAdjustment,
  SIDE_WIDTH,
} from "./parts";
import { isZero, negated } from "../templates/wording";

const COLUMN_GAP = 28;
const ROW_GAP = 4;
/** A wider amount than this needs the whole width of the page. */
const WIDEST_SIDE_BY_SIDE = 68;

/** The VAT breakdown and the totals, which stay together. */
export function summary(context: Context): Box {
  const { calculation, words, theme, width } = context;
  const { vatBreakdown, amountDue } = calculation.totals;
  const amounts = [amountDue, ...vatBreakdown.map(({ taxableAmount }) => taxableAmount)];
  if (amounts.some((amount) => naturalWidth(words.amount(amount), theme.text.body) > WIDEST_SIDE_BY_SIDE)) {
    return stack([vatTable(context, width), totals(context, width)], 14);
  }
  return overlay([
    offset(vatTable(context, width - SIDE_WIDTH - COLUMN_GAP), 0, 1),
    offset(totals(context, SIDE_WIDTH), width - SIDE_WIDTH),
  ]);
}

function vatTable(context: Context, width: number): Box {
  const { calculation, words, theme } = context;
  const style = { ...theme.text.small, color: theme.colors.ink };
  const name = ({ category, rate }: VatBreakdownRow): string => {
    const short = words.vat(category, rate);
    if (hasRate(category)) return short;
    return `${short}\u00a0· ${words.each(({ vatCategories }) => vatCategories[category]).join("\n")}`;
  };
  const blocks = table<VatBreakdownRow>({
    columns: [
      { heading: words.stacked("vatRate"), text: (row) => [{ content: name(row), style }] },
      { heading: words.stacked("taxableAmount"), figure: (row) => words.amount(row.taxableAmount) },
      { heading: words.stacked("vat"), figure: (row) => words.amount(row.vatAmount) },
    ],
    rows: calculation.totals.vatBreakdown,
    width,
    theme,
    figureStyle: () => style,
    rowPadding: 3,
    headingRule: theme.colors.hairline,
  });
  return stack([...blocks.map(({ box }) => box), ...vatInTaxCurrency(context, width)]);
}

function vatInTaxCurrency(context: Context, width: number): Box[] {
  const { invoice, calculation, words, theme } = context;
  const vat = calculation.totals.vatTotalInTaxCurrency;
  if (!invoice.taxCurrency || vat === undefined) return [];
  const { code, rate } = invoice.taxCurrency;
  const { small } = theme.text;
  const rows = [
    { label: words.inEach("vatInCurrency", { currency: code }), value: words.money(vat, code) },
    { label: words.inEach("exchangeRate"), value: `1 ${invoice.currency} = ${words.decimal(rate)} ${code}` },
  ].map(({ label, value }) => ({ label, labelStyle: small, figure: new Figure(value, small) }));
  return [space(ROW_GAP), ...labelledFigures(context, rows, width)];
}

function totals(context: Context, width: number): Box {
  const { invoice, calculation, words, theme } = context;
  const { lineTotal, netTotal, vatTotal, grossTotal, prepaidAmount, roundingAmount, amountDue } =
    calculation.totals;
  const { quiet, body, small, heading } = theme.text;
  const row = (label: string[], amount: string, style?: TextStyle): LabelledFigure => ({
    label,
    labelStyle: style ?? quiet,
    figure: new Figure(words.money(amount), style ?? body),
  });
  const total = (term: Term, amount: string, style?: TextStyle): LabelledFigure =>
    row(words.inEach(term), amount, style);

  const adjustments = documentAdjustments(context).map(({ label, amount }) => row([label], amount));
  const settlements = [
    ...(isZero(prepaidAmount) ? [] : [total("prepaid", negated(prepaidAmount))]),
    ...(isZero(roundingAmount) ? [] : [total("rounding", roundingAmount)]),
  ];
  const taxes = includesVat(context)
    ? [
        total("grossTotal", grossTotal),
        total("includedVat", vatTotal, small),
        total("netTotal", netTotal, small),
      ]
    : [
        total("netTotal", netTotal),
        row(vatLabel(context), vatTotal),
        ...(settlements.length > 0 ? [total("grossTotal", grossTotal)] : []),
      ];

  const rows = [
    ...(adjustments.length > 0 ? [total("lineTotal", lineTotal), ...adjustments] : []),
    ...taxes,
    ...settlements,
    total(dueTerm(invoice), amountDue, heading),
  ];
  const rule = stack([space(2), fill(width, HAIRLINE * 1.5, theme.colors.ink), space(2)]);
  return stack(labelledFigures(context, rows, width).toSpliced(-1, 0, rule), ROW_GAP);
}

/** Names the rate, where there is only one. */
function vatLabel({ calculation, words }: Context): string[] {
  const [only, ...others] = calculation.totals.vatBreakdown;
  if (only?.category !== "S" || others.length > 0) return words.inEach("vat");
  return [`${words.term("vat")} ${words.percent(only.rate)}`];
}

/** A row for each allowance and charge. One that belongs to a single rate among several names it. */
function documentAdjustments({ invoice, calculation, words }: Context): ShownAdjustment[] {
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
