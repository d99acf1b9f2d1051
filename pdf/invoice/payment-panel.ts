import { type Box, fill, offset, overlay, stack } from "../layout/box";
import { Figure, naturalWidth, text } from "../layout/text";
import { isolated } from "../text/characters";
import { type Context, dueTerm, GUTTER, SIDE_WIDTH } from "./parts";

const PADDING = 15;
const DETAILS_SHARE = 0.55;
const WIDEST_LABEL = 100;

/** What to pay, by when and where to, on the first page however long the invoice is. */
export function paymentPanel(context: Context): Box {
  const { invoice, calculation, words, theme, width } = context;
  const inner = width - 2 * PADDING;
  const details = paymentDetails(context, inner * DETAILS_SHARE);
  const dueWidth = details.height > 0 ? inner * (1 - DETAILS_SHARE) - GUTTER : inner;
  const due = stack([
    text(words.term(dueTerm(invoice)), { ...theme.text.label, color: theme.colors.accent }, dueWidth),
    new Figure(words.money(calculation.totals.amountDue), theme.text.display).fit(dueWidth),
    ...(invoice.dueDate
      ? [
          text(
            `${words.term("dueDate")} ${isolated(words.date(invoice.dueDate))}`,
            theme.text.quiet,
            dueWidth,
          ),
        ]
      : []),
  ]);

  const height = Math.max(due.height, details.height) + 2 * PADDING - 4;
  const centred = (box: Box, x: number): Box => offset(box, PADDING + x, (height - box.height) / 2);
  return overlay([
    fill(width, height, theme.colors.tint, 5),
    centred(due, 0),
    centred(details, inner * (1 - DETAILS_SHARE)),
  ]);
}

function paymentDetails({ invoice, words, theme }: Context, width: number): Box {
  const { iban, bic, reference } = invoice.payment ?? {};
  const rows = [
    { label: "IBAN", value: iban?.replace(/.{4}(?!$)/g, "$& "), wraps: false },
    { label: "BIC", value: bic, wraps: false },
    { label: words.stacked("paymentReference"), value: reference, wraps: true },
  ].flatMap(({ value, ...row }) => (value === undefined ? [] : { ...row, value }));

  const { quiet, strong } = theme.text;
  const labelWidth = Math.min(
    WIDEST_LABEL,
    Math.max(0, ...rows.map(({ label }) => naturalWidth(label, quiet))),
  );
  const widest = Math.max(0, ...rows.map(({ value }) => naturalWidth(value, strong)));
  const valueWidth = Math.min(widest, width - labelWidth - GUTTER);
  const labelStart = Math.min(width - (SIDE_WIDTH - PADDING), width - valueWidth - GUTTER - labelWidth);
  const valueStart = labelStart + labelWidth + GUTTER;
  const boxes = rows.map(({ label, value, wraps }) =>
    overlay([
      offset(text(label, quiet, labelWidth), labelStart),
      offset(wraps ? text(value, strong, valueWidth) : new Figure(value, strong).fit(valueWidth), valueStart),
    ]),
  );
  return stack(boxes, 3);
}
