import { sql } from "drizzle-orm";
import {
  check,
  date,
  foreignKey,
  index,
  integer,
  numeric,
  pgTable,
  primaryKey,
  text,
  unique,
} from "drizzle-orm/pg-core";
import type { BalanceState } from "@/lib/core/enums";
import { instantOfInsert, isolatedBy } from "./columns";
import { invoices } from "./invoices";
import { owningOrganization } from "./organizations";

/**
 * What has become of each issued document, whose own row is frozen. Lists filter on `state` and
 * `overdueAfter`, because under row-level security a comparison of numerics cannot use an index.
 */
export const balances = pgTable(
  "balances",
  {
    invoiceId: text().primaryKey(),
    organizationId: owningOrganization(),
    /** Set on a credit note that corrects an invoice of ours, and so counts in that invoice's balance. */
    creditedInvoiceId: text(),
    creditedAmount: numeric().notNull(),
    paidAmount: numeric().notNull(),
    balance: numeric().notNull(),
    state: text().$type<BalanceState>().notNull(),
    /** The due date, for as long as something is owed. */
    overdueAfter: date(),
  },
  (table) => [
    unique().on(table.organizationId, table.invoiceId),
    index().on(table.organizationId, table.state, table.invoiceId),
    index().on(table.organizationId, table.state, table.overdueAfter),
    index()
      .on(table.organizationId, table.overdueAfter)
      .where(sql`overdue_after is not null`),
    index()
      .on(table.organizationId, table.invoiceId, table.overdueAfter)
      .where(sql`overdue_after is not null`),
    index()
      .on(table.organizationId, table.creditedInvoiceId)
      .where(sql`credited_invoice_id is not null`),
    foreignKey({
      name: "balances_invoice_fk",
      columns: [table.organizationId, table.invoiceId],
      foreignColumns: [invoices.organizationId, invoices.id],
    }),
    foreignKey({
      name: "balances_credited_invoice_fk",
      columns: [table.organizationId, table.creditedInvoiceId],
      foreignColumns: [table.organizationId, table.invoiceId],
    }),
    isolatedBy(table.organizationId),
  ],
);

export type BalanceRow = typeof balances.$inferSelect;

/** A trigger refuses to change or delete one. A reversal is a second row, with the opposite amount. */
export const payments = pgTable(
  "payments",
  {
    id: text().primaryKey(),
    organizationId: owningOrganization(),
    invoiceId: text().notNull(),
    /** Below zero, it is money that went to the buyer. */
    amount: numeric().notNull(),
    currency: text().notNull(),
    date: date().notNull(),
    note: text(),
    reversesId: text().unique(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    index().on(table.organizationId, table.invoiceId, table.id),
    index().on(table.organizationId, table.date, table.id),
    foreignKey({
      name: "payments_balance_fk",
      columns: [table.organizationId, table.invoiceId],
      foreignColumns: [balances.organizationId, balances.invoiceId],
    }),
    foreignKey({ name: "payments_reverses_fk", columns: [table.reversesId], foreignColumns: [table.id] }),
    check("payments_not_zero", sql`amount <> 0`),
    isolatedBy(table.organizationId),
  ],
);

export type PaymentRow = typeof payments.$inferSelect;

/** Running sums that grow with the calendar and not with the invoices. lib/sales/payments/rollups.ts keeps them. */
export const rollups = pgTable(
  "rollups",
  {
    organizationId: owningOrganization(),
    measure: text({ enum: ["owed", "refundable", "revenue", "received"] }).notNull(),
    currency: text().notNull(),
    day: date().notNull(),
    amount: numeric().notNull(),
    count: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.organizationId, table.measure, table.currency, table.day] }),
    isolatedBy(table.organizationId),
  ],
);

export type RollupRow = typeof rollups.$inferSelect;
