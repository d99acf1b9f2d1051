import { invoices } from "@/db/schema/invoices";
import { ArveError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { isDamage } from "@/lib/platform/storage/sealed-file";
import { readArchivedFile } from "@/lib/sales/invoices/archive-invoice";
import type { Annex } from "@/pdf/report/booklet";
import { whereCovered } from "../report-inputs";
import { SalesSummary } from "./charts";
import { AmountWriter, DefaultMap } from "./figures";
import { bookedTotals, COUNTING_RULES, NO_DOCUMENTS, type ReportContent, type ReportSource } from "./source";

const { id, type, number, issueDate, currency, buyer, totals, seriesId, sequence } = invoices;

const DAMAGE_ADVICE =
  "Ask the operator to put it back from a backup. Meanwhile, the zip export has the other documents.";

export async function readAnnex(context: Context, { invoiceId, number }: Annex): Promise<Uint8Array> {
  try {
    return await readArchivedFile(context, invoiceId, "pdf");
  } catch (error) {
    if (!(error instanceof ArveError) || error.retryable) throw error;
    // Fail rather than leave the document out: a bundle is cached, so it would stay incomplete after the file
    // is repaired.
    const advice = isDamage(error) ? ` ${DAMAGE_ADVICE}` : "";
    throw new ArveError(error.code, `${number}: ${error.message}${advice}`, { cause: error });
  }
}

export async function composeBundle(source: ReportSource): Promise<ReportContent> {
  const { context, scope } = source;
  const documents = await context.transaction((tx) =>
    tx
      .select({ id, type, number, issueDate, currency, buyer, totals })
      .from(invoices)
      .where(whereCovered(context, scope))
      .orderBy(issueDate, seriesId, sequence),
  );

  const sales = new DefaultMap((code) => new SalesSummary(source, new AmountWriter(source, code)));
  const annexes = documents.map((document): Annex => {
    const name = document.number ?? document.id;
    const entry = { issueDate: document.issueDate ?? scope.to, buyer: document.buyer };
    sales.of(document.currency).add(entry, bookedTotals(document.type, document.totals));
    return {
      title: `${name} · ${document.buyer.name}`,
      invoiceId: document.id,
      number: name,
    };
  });
  const panels = sales.sorted(source.organization.currency).map(([, each]) => each.panel());
  return {
    summary: { panels, notes: [documents.length > 0 ? COUNTING_RULES : NO_DOCUMENTS] },
    chapters: [],
    annexes,
  };
}
