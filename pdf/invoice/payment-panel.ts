import { asCreditorReference } from "@/lib/core/document/creditor-reference";
import { type Box, fill, offset, overlay, space, stack } from "../engine/marks";
import { qrCode } from "../layout/pictures";
import { Figure, naturalWidth, text } from "../engine/text/text-box";
import { isolated } from "../engine/text/characters";
import { epcPayload } from "./epc-payload";
import { type Context, dueTerm, GUTTER, SIDE_WIDTH } from "./parts";

const PADDING = 15;
const CODE_MARGIN = 7;
/** 27 mm, of which the code itself is at least 22. */
const CODE_SIDE = 76;
const WIDEST_DETAILS = 190;

/** What to pay, by when and where to. */
export function paymentPanel(context: Context): Box {
  const { theme, width } = context;
  const code = paymentCode(context);
  const codeStart = width - CODE_MARGIN - CODE_SIDE;
  const textEnd = code ? codeStart - CODE_MARGIN : width - PADDING;
  const details = paymentDetails(context);
  const detailsStart = details.height > 0 ? Math.min(width - SIDE_WIDTH, textEnd - details.width) : width;
  const due = amountDue(context, detailsStart - PADDING - GUTTER);

  const textHeight = Math.max(due.height + PADDING - 4, details.height + 4) + PADDING;
  const height = Math.max(textHeight, code ? code.height + CODE_MARGIN + 4 : 0);
  const centred = (box: Box, x: number): Box => offset(box, x, (height - box.height) / 2);
  return overlay([
    fill(width, height, theme.colors.tint, 5),
    centred(due, PADDING),
    centred(details, detailsStart),
    ...(code ? [offset(centred(code, codeStart), 0, 1.5)] : []),
  ]);
}

function amountDue({ invoice, calculation, words, theme }: Context, width: number): Box {
  const deadline = invoice.dueDate && `${words.term("dueDate")} ${isolated(words.date(invoice.dueDate))}`;
  return stack([
    text(words.term(dueTerm(invoice)), { ...theme.text.label, color: theme.colors.accent }, width),
    new Figure(words.money(calculation.totals.amountDue), theme.text.display).fit(width),
    ...(deadline ? [text(deadline, theme.text.quiet, width)] : []),
  ]);
}

function paymentCode({ invoice, calculation, words, theme }: Context): Box | undefined {
  const payload = epcPayload(invoice, calculation.totals.amountDue);
  if (payload === undefined) return undefined;
  const style = { ...theme.text.small, size: 6.5, leading: 8.5 };
  return stack([
    qrCode(payload, CODE_SIDE),
    space(2),
    text(words.stacked("scanToPay"), style, CODE_SIDE, "middle"),
  ]);
}

function inFours(code: string): string {
  return code.replace(/.{4}(?!$)/g, "$& ");
}

function paymentDetails({ invoice, words, theme }: Context): Box & { width: number } {
  const { iban, bic, reference } = invoice.payment ?? {};
  const structured = reference && asCreditorReference(reference);
  const rows = [
    { label: "IBAN", value: iban && inFours(iban), wraps: false },
    { label: "BIC", value: bic, wraps: false },
    {
      label: words.term("paymentReference"),
      value: structured ? inFours(structured) : reference,
      wraps: !structured,
    },
  ].flatMap(({ value, ...row }) => (value === undefined ? [] : { ...row, value }));

  const { strong } = theme.text;
  const labelStyle = { ...theme.text.label, leading: 9.5, variant: "regular" } as const;
  const wanted = rows.flatMap(({ label, value }) => [
    naturalWidth(label, labelStyle),
    naturalWidth(value, strong),
  ]);
  const width = Math.min(WIDEST_DETAILS, Math.max(0, ...wanted));
  const boxes = rows.map(({ label, value, wraps }) =>
    stack([
      text(label, labelStyle, width),
      wraps ? text(value, strong, width) : new Figure(value, strong).fit(width),
    ]),
  );
  return { ...stack(boxes, 4), width };
}
