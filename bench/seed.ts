import { sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Queryable } from "@/db/client";
import { type CustomerRow, customers } from "@/db/schema/customers";
import { invoices, type SeriesRow } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { balances, payments } from "@/db/schema/payments";
import { addDays, yearOf } from "@/lib/core/calendar";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import { toCustomerColumns } from "@/lib/directory/customers/customers";
import { decimal, ZERO } from "@/lib/core/document/decimal";
import type { DocumentType, Invoice } from "@/lib/core/document/invoice";
import { Money } from "@/lib/core/document/money";
import { takeSnapshot } from "@/lib/core/document/snapshot";
import { newId } from "@/lib/core/ids";
import { listedColumns } from "@/lib/sales/invoices/invoice-row";
import { formatNumber } from "@/lib/core/document/number-pattern";
import { patternFor, saveSeries, findSeries } from "@/lib/sales/numbering/series";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { appliedBalanceOf, type BalancedDocument, balanceOf } from "@/lib/sales/payments/balances";
import { addToRollups, type Contribution, debtOf, receiptOf, revenueOf } from "@/lib/sales/payments/rollups";
import type { Services } from "@/lib/platform/services";
import { nthCustomer, nthInvoice, paidPercentOf } from "./seed-data";

const BATCH = 2000;
const CUSTOMERS = 500;
const DAYS = 365;
const CREDITED_EVERY = 50;

type Issued = typeof invoices.$inferInsert & BalancedDocument;

/** One parameter for a whole batch, since Drizzle takes longer to build a long VALUES list than Postgres to run it. */
export async function insertInBulk<Table extends PgTable>(
  tx: Queryable,
  table: Table,
  rows: Table["$inferInsert"][],
): Promise<void> {
  if (!rows[0]) return;
  const keys = Object.keys(rows[0]).map((key) => [toSnakeCase(key), key] as const);
  const records = rows.map((row: Record<string, unknown>) =>
    Object.fromEntries(keys.map(([column, key]) => [column, row[key]])),
  );
  const columns = sql.raw(keys.map(([column]) => `"${column}"`).join(", "));
  await tx.execute(
    sql`insert into ${table} (${columns}) select ${columns} from json_populate_recordset(null::${table}, ${JSON.stringify(records)}::text::json)`,
  );
}

/** Gathers the rows that finalizing and paying would write, from the same functions. */
class Batch {
  private readonly documents: Issued[] = [];
  private readonly balances: (typeof balances.$inferInsert)[] = [];
  private readonly payments: (typeof payments.$inferInsert)[] = [];
  private readonly contributions: Contribution[] = [];
  private readonly series = new Map<string, SeriesRow>();

  constructor(
    private readonly tx: Queryable,
    private readonly organization: OrganizationRow,
  ) {}

  private async seriesOf(type: DocumentType, issueDate: string): Promise<SeriesRow> {
    const key = `${type} ${this.organization.resetYearly ? yearOf(issueDate) : ""}`;
    const series =
      this.series.get(key) ?? (await findSeries(this.tx, this.organization, type, issueDate)).series;
    this.series.set(key, series);
    return series;
  }

  private async issue(
    document: Omit<Invoice, "number">,
    customerId: string,
  ): Promise<Issued & { number: string }> {
    const { type, issueDate } = document;
    const series = await this.seriesOf(type, issueDate);
    const sequence = series.nextSequence++;
    const number = formatNumber(patternFor(this.organization, type), issueDate, sequence);
    const snapshot = takeSnapshot({ ...document, number });
    const row = {
      ...{ id: newId("inv"), organizationId: this.organization.id, customerId, snapshot, number, sequence },
      ...{ status: "issued" as const, seriesId: series.id, issuedAt: new Date(`${issueDate}T09:00:00Z`) },
      ...listedColumns(snapshot.invoice, snapshot.calculation.totals),
    };
    this.documents.push(row);
    this.contributions.push(revenueOf(snapshot));
    return row;
  }

  async add(
    index: number,
    customer: Pick<CustomerRow, "id" | "party">,
    issueDate: string,
    today: string,
  ): Promise<void> {
    const content = nthInvoice(index, this.organization, customer.party, issueDate);
    const invoice = await this.issue(content, customer.id);
    const { id: invoiceId, organizationId, currency, totals } = invoice;
    const movements = { credited: ZERO, paid: ZERO };
    if (index % CREDITED_EVERY === CREDITED_EVERY - 1) {
      const precedingInvoice = { number: invoice.number, issueDate };
      const note = await this.issue(
        { ...content, type: "credit_note", precedingInvoice, dueDate: undefined },
        customer.id,
      );
      this.balances.push(appliedBalanceOf(note, invoiceId));
      movements.credited = decimal(note.totals.amountDue);
    } else {
      const money = new Money(currency);
      const date = addDays(issueDate, index % 20);
      if (date <= today) movements.paid = money.percentOf(decimal(totals.amountDue), paidPercentOf(index));
      const payment = {
        id: newId("pay"),
        organizationId,
        invoiceId,
        currency,
        date,
        amount: money.write(movements.paid),
      };
      if (movements.paid.gt(ZERO)) {
        this.payments.push(payment);
        this.contributions.push(receiptOf(payment));
      }
    }
    const balance = balanceOf(invoice, movements);
    this.balances.push(balance);
    this.contributions.push(...debtOf(balance, currency));
  }

  async store(): Promise<void> {
    for (const series of this.series.values()) await saveSeries(this.tx, series);
    await insertInBulk(this.tx, invoices, this.documents);
    await insertInBulk(this.tx, balances, this.balances);
    await insertInBulk(this.tx, payments, this.payments);
    await addToRollups(this.tx, this.organization.id, this.contributions);
  }
}

/**
 * Fills an organization with `count` issued invoices over the year up to today, their payments, and a
 * credit note for one in fifty. They have no audit events and are not yet archived.
 */
export async function seedInvoices(
  services: Services,
  organizationId: string,
  count: number,
): Promise<{ context: Context; from: string; to: string }> {
  const context = contextFor(services, organizationId, SYSTEM);
  const organization = await context.transaction((tx) => loadOrganization(tx, context));
  const to = todayOf(organization, context);
  const from = addDays(to, 1 - DAYS);
  const buyers = Array.from({ length: CUSTOMERS }, (_, index) => ({
    id: newId("cus"),
    organizationId,
    ...toCustomerColumns(nthCustomer(index)),
  }));
  await insertInBulk(services.db, customers, buyers);

  for (let start = 0; start < count; start += BATCH) {
    await services.db.transaction(async (tx) => {
      const batch = new Batch(tx, await loadOrganization(tx, context, { lock: true }));
      for (let index = start; index < Math.min(start + BATCH, count); index++) {
        const buyer = buyers[(index * 7) % CUSTOMERS];
        if (buyer) await batch.add(index, buyer, addDays(from, Math.floor((index * DAYS) / count)), to);
      }
      await batch.store();
    });
    // Postgres would otherwise go on checking foreign keys with the plans that it made for empty tables.
    if (start === 0) await services.db.execute(sql`analyze`);
  }
  await services.db.execute(sql`vacuum analyze`);
  return { context, from, to };
}
