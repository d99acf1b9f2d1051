import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals } from "@/lib/core/document/totals";
import { bookedIn, type ExportSource, type ExportWriter } from "../source";

function bookedTotals(snapshot: Snapshot): Totals {
  const { currency, taxCurrency } = snapshot.invoice;
  const { vatBreakdown, vatTotalInTaxCurrency, ...amounts } = snapshot.calculation.totals;
  const booked = bookedIn(currency, snapshot);
  return {
    ...(Object.fromEntries(
      Object.entries(amounts).map(([name, amount]) => [name, booked(amount)]),
    ) as typeof amounts),
    vatTotalInTaxCurrency:
      taxCurrency && vatTotalInTaxCurrency && bookedIn(taxCurrency.code, snapshot)(vatTotalInTaxCurrency),
    vatBreakdown: vatBreakdown.map((row) => ({
      ...row,
      taxableAmount: booked(row.taxableAmount),
      vatAmount: booked(row.vatAmount),
    })),
  };
}

async function* pieces({ view, query }: ExportSource): AsyncGenerator<string> {
  let separator = "";
  yield `{"from":${JSON.stringify(query.from ?? null)},"to":${JSON.stringify(query.to ?? null)},"data":[`;
  for await (const { id, customerId, snapshot } of view(query)) {
    const { type, number, issueDate, currency } = snapshot.invoice;
    const totals = bookedTotals(snapshot);
    yield `${separator}\n${JSON.stringify({ id, type, number, issueDate, currency, customerId, totals, document: snapshot.invoice })}`;
    separator = ",";
  }
  yield "\n]}\n";
}

export const writeJson: ExportWriter = (source) => ({
  content: pieces(source),
  contentType: "application/json",
  filename: `${source.stem}.json`,
});
