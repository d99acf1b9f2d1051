import { StyleSheet, Text, View } from "@react-pdf/renderer";
import type { Token } from "marked";
import type { ReactElement, ReactNode } from "react";
import type { Logo } from "@/lib/core/document/branding";
import type { InvoiceOrDraft, LineAdjustment } from "@/lib/core/document/invoice";
import type { Calculation } from "@/lib/core/document/totals";
import { hasRate } from "@/lib/core/document/vat";
import type { Term } from "@/lib/core/i18n/translation";
import type { Style } from "../../engine/react-pdf";
import { isolated, singleLine } from "../../engine/text/characters";
import { Sheet } from "../sheet";
import { type Theme, typography } from "../theme";
import { negated, type Wording } from "../wording";

/** What every part of a template is given: the invoice, and all else that it is printed with. */
export type PrintedInvoice = InvoiceOrDraft & {
  calculation: Calculation;
  words: Wording;
  theme: Theme;
  logo: Logo | undefined;
  footer: string | undefined;
  parsedNotes: Token[] | undefined;
};

export interface InvoiceProps {
  invoice: PrintedInvoice;
}

export const GUTTER = 12;

/** The column at the far side, down which the title, the facts, the bank details and the totals line up. */
export const SIDE_WIDTH = 215;

const styles = StyleSheet.create({
  watermark: { position: "absolute", top: 0, bottom: 0, left: "5%", right: "5%", justifyContent: "center" },
  draft: {
    fontSize: 150,
    lineHeight: 1,
    fontWeight: 600,
    maxLines: 1,
    textAlign: "center",
    opacity: 0.07,
    transform: "rotate(-35deg)",
  },
  row: { flexDirection: "row", columnGap: GUTTER },
  label: { flex: 1 },
});

export function titleTerm({ type }: InvoiceOrDraft): Term {
  return type === "credit_note" ? "creditNote" : "invoice";
}

export function dueTerm({ type }: InvoiceOrDraft): Term {
  return type === "credit_note" ? "amountCredited" : "amountDue";
}

/** What follows the title where a document is named: its number, or that it is a draft. */
export function shortNumber({ number, words }: PrintedInvoice): string {
  return singleLine(number ?? `· ${words.term("draft")}`);
}

/** The page of any layout, with its footer, and a watermark if it is a draft. */
export function InvoicePage({
  invoice,
  style,
  children,
}: InvoiceProps & { style?: Style; children: ReactNode }): ReactElement {
  const { words } = invoice;
  const [draft = ""] = words.inEach("draft");
  return (
    <Sheet
      size={invoice.pageSize}
      style={style}
      theme={invoice.theme}
      note={invoice.footer}
      caption={`${words.term(titleTerm(invoice))} ${isolated(shortNumber(invoice))}`}
      pageLabel={(page, pages) => words.term("page", { page, pages })}
    >
      {children}
      {invoice.number === null && (
        <View fixed style={styles.watermark}>
          <Text role="Decoration" style={styles.draft}>
            {draft.toLocaleUpperCase(words.language)}
          </Text>
        </View>
      )}
    </Sheet>
  );
}

interface LabelledValueProps {
  /** In each language. They share a line if they fit, and otherwise have one each. */
  label: readonly string[];
  labelStyle?: Style;
  value: string;
  valueStyle: Style;
  style?: Style;
}

/** A row of a `Table` role, with a label and at the far end its value. */
export function LabelledValue(props: LabelledValueProps): ReactElement {
  const { label, labelStyle = typography.quiet, value, valueStyle, style = {} } = props;
  return (
    <View role="TR" style={[styles.row, style]}>
      <Text role="RowHeader" style={[styles.label, labelStyle]} ifWrapped={label.join("\n")}>
        {label.join(" / ")}
      </Text>
      <Text role="TD" style={valueStyle}>
        {value}
      </Text>
    </View>
  );
}

export interface ShownAdjustment {
  label: string;
  /** With the sign of its effect on the total. */
  amount: string;
}

export const ADJUSTMENT_KINDS = ["allowances", "charges"] as const;

export function showAdjustment(
  words: Wording,
  kind: (typeof ADJUSTMENT_KINDS)[number],
  { reason, percent }: LineAdjustment,
  amount: string,
): ShownAdjustment {
  const name = reason ?? words.term(kind === "allowances" ? "allowance" : "charge");
  return {
    label: percent === undefined ? name : `${name} (${isolated(words.percent(percent))})`,
    amount: kind === "allowances" ? negated(amount) : amount,
  };
}

/** The figures of the invoice's line or adjustment at an index. */
export function figuresAt<Figures>(list: readonly Figures[], index: number): Figures {
  const figures = list[index];
  if (figures === undefined) throw new Error("The snapshot's calculation does not match its invoice.");
  return figures;
}

/** Under reverse charge or an exemption there is none to include, and saying so would contradict the note. */
export function includesVat({ pricesIncludeVat, calculation }: PrintedInvoice): boolean {
  return pricesIncludeVat && calculation.totals.vatBreakdown.some(({ category }) => hasRate(category));
}
