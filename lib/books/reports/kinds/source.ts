import type { OrganizationRow } from "@/db/schema/organizations";
import type { Decimal } from "@/lib/core/document/decimal";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { signed } from "@/lib/core/document/money";
import type { Totals } from "@/lib/core/document/totals";
import type { Formatter } from "@/lib/core/i18n/format";
import type { Customer } from "@/lib/directory/customers/schemas";
import type { Context } from "@/lib/platform/context";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";
import type { Booklet } from "@/pdf/report/booklet";
import type { ReportScope } from "../schemas";

/** What a report is made from. */
export interface ReportSource {
  context: Context;
  scope: ReportScope;
  organization: OrganizationRow;
  customer: Customer | undefined;
  /** The customer's for a statement, and otherwise the organization's. */
  locale: string;
  format: Formatter;
  /** Moves the progress bar by one document. */
  onRead(): Promise<void>;
}

export type ReportContent = Omit<Booklet, "identity">;
export type ReportComposer = (source: ReportSource) => Promise<ReportContent>;

export const NO_DOCUMENTS = "No documents were issued in this period.";
export const COUNTING_RULES =
  "Documents count by their issue date, with the figures that they were issued with. Credit notes count as negative, and drafts do not count.";

export async function* snapshotsOf({ context, scope, onRead }: ReportSource): AsyncGenerator<Snapshot> {
  const view = await openIssuedView(context);
  for await (const { snapshot } of view({ from: scope.from ?? undefined, to: scope.to })) {
    yield snapshot;
    await onRead();
  }
}

/** Net, VAT and total, as they count in the books. */
export function bookedTotals(type: Snapshot["invoice"]["type"], totals: Totals): Decimal[] {
  return [totals.netTotal, totals.vatTotal, totals.grossTotal].map((amount) => signed(type, amount));
}
