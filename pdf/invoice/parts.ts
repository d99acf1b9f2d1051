import type { Logo } from "@/lib/core/document/branding";
import type { InvoiceOrDraft, LineAdjustment } from "@/lib/core/document/invoice";
import type { Calculation } from "@/lib/core/document/totals";
import { hasRate } from "@/lib/core/document/vat";
import type { Term } from "@/lib/core/i18n/translation";
import { type Box, offset, overlay } from "../engine/marks";
import { type Figure, text, type TextStyle } from "../engine/text/text-box";
import type { Theme } from "../templates/theme";
import { isolated } from "../engine/text/characters";
import { negated, type Wording } from "../templates/wording";

/** What every part of an invoice is laid out from. */
export interface Context {
  invoice: InvoiceOrDraft;
  calculation: Calculation;
  words: Wording;
  theme: Theme;
  logo: Logo | undefined;
  /** Between the margins. */
  width: number;
}

export const GUTTER = 12;

/** The column at the far side, down which the title, the facts, the bank details and the totals line up. */
export const SIDE_WIDTH = 215;

export function titleTerm({ type }: InvoiceOrDraft): Term {
  return type === "credit_note" ? "creditNote" : "invoice";
}

export function dueTerm({ type }: InvoiceOrDraft): Term {
  return type === "credit_note" ? "amountCredited" : "amountDue";
}

/** A label's languages share a line if they fit, and otherwise have one each. */
export function labelText(languages: readonly string[], style: TextStyle, width: number): Box {
  const joined = text(languages.join(" / "), style, width);
  return joined.marks.length === 1 ? joined : text(languages.join("\n"), style, width);
}

export interface LabelledFigure {
  label: readonly string[];
  labelStyle: TextStyle;
  figure: Figure;
}

/** Labels that wrap, and at the far end figures that do not, lined up on their last digits. */
export function labelledFigures({ theme }: Context, rows: readonly LabelledFigure[], width: number): Box[] {
  const widest = Math.max(...rows.map(({ figure }) => figure.width));
  return rows.map(({ label, labelStyle, figure }) => {
    const figureWidth = Math.min(theme.figureAlign === "end" ? figure.width : widest, width * 0.68);
    return overlay([
      labelText(label, labelStyle, width - figureWidth - GUTTER),
      offset(figure.fit(figureWidth, theme.figureAlign), width - figureWidth),
    ]);
  });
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
export function includesVat({ invoice, calculation }: Context): boolean {
  return (
    invoice.pricesIncludeVat && calculation.totals.vatBreakdown.some(({ category }) => hasRate(category))
  );
}
