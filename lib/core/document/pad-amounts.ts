import { decimal } from "./decimal";
import type { Draft } from "./draft";
import type { LineAdjustment } from "./invoice";
import { Money } from "./money";

/** Writes each stated amount with its currency's decimals. `calculate` has refused any that has more. */
export function padAmounts(draft: Draft): Draft {
  const money = new Money(draft.currency);
  const pad = (amount: string | undefined): string | undefined => amount && money.write(decimal(amount));
  const padAll = <Adjustment extends LineAdjustment>(adjustments: Adjustment[]): Adjustment[] =>
    adjustments.map((adjustment) => ({ ...adjustment, amount: pad(adjustment.amount) }));
  return {
    ...draft,
    lines: draft.lines.map((line) => ({
      ...line,
      allowances: padAll(line.allowances),
      charges: padAll(line.charges),
    })),
    allowances: padAll(draft.allowances),
    charges: padAll(draft.charges),
    prepaidAmount: pad(draft.prepaidAmount),
    roundTo: pad(draft.roundTo),
    roundingAmount: pad(draft.roundingAmount),
  };
}
