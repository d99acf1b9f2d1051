import { sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();
const owner = services.db.$client;
const [ours, theirs] = [await newOrganization(services), await newOrganization(services)];
for (const context of [ours, theirs]) await archiveInvoice(context, (await issue(context)).id);

const asTenant = (statement) =>
  ours.transaction((tx) => tx.execute(sql.raw(statement))).catch((error) => Promise.reject(error.cause));

describe("even for the owner of the tables, Postgres refuses to", () => {
  it.each([
    "update invoices set snapshot = '{}'",
    "update invoices set status = 'draft'",
    "delete from invoices",
    "truncate invoices cascade",
    "update archived_files set sha256 = ''",
    "delete from archived_files",
    "update audit_events set actor_name = ''",
    "delete from audit_events",
    "truncate audit_events",
    "update payments set amount = 1",
    "delete from payments",
    "truncate payments",
  ])("%s", async (statement) => {
    await expect(owner.unsafe(statement)).rejects.toThrow(/cannot be changed or deleted/);
  });

  it("give a draft a number, or issue one with a number that is taken", async () => {
    const { id } = await draft(ours);
    await expect(owner`update invoices set number = 'X' where id = ${id}`).rejects.toThrow(/invoices_whole/);
    await expect(owner`
      update invoices mine
      set status = 'issued', draft = null, snapshot = first.snapshot, number = first.number, series_id = first.series_id,
          sequence = 2, issued_at = now(), issue_date = first.issue_date
      from invoices first
      where mine.id = ${id} and first.organization_id = mine.organization_id and first.status = 'issued'`).rejects.toThrow(
      /number_unique/,
    );
  });
});

describe("row-level security", async () => {
  const readable = await owner`
    select relname as name, relrowsecurity as secured from pg_class
    where relnamespace = 'public'::regnamespace and relkind = 'r' and has_any_column_privilege('arve_tenant', oid, 'select')`;

  it("binds the tenant role, on every table that it may read", async () => {
    expect(
      await asTenant("select rolname, rolsuper, rolbypassrls from pg_roles where rolname = current_user"),
    ).toEqual([{ rolname: "arve_tenant", rolsuper: false, rolbypassrls: false }]);
    expect(readable.map(({ name }) => name)).toContain("invoices");
    expect(readable.filter(({ secured }) => !secured)).toEqual([]);
  });

  it("hides other organizations from a query that forgot its filter", async () => {
    const seen = new Set();
    expect(await asTenant("select id from users")).toHaveLength(1);
    for (const { name } of readable.filter(({ name }) => name !== "users")) {
      const column = name === "organizations" ? "id" : "organization_id";
      for (const { id } of await asTenant(`select ${column} as id from ${name}`)) seen.add(id);
    }
    expect([...seen]).toEqual([ours.organizationId]);
  });

  it("refuses a row for another organization, or one that points into another", async () => {
    const [{ id }, customer] = [await draft(ours), await createCustomer(theirs, buyer)];
    const move = `update invoices set organization_id = '${theirs.organizationId}' where id = '${id}'`;
    await expect(asTenant(move)).rejects.toThrow(/row-level security/);
    await expect(
      asTenant(`update invoices set customer_id = '${customer.id}' where id = '${id}'`),
    ).rejects.toThrow(/foreign key/);
  });

  it("keeps password hashes and sessions out of reach", async () => {
    await expect(asTenant("select password_hash from users")).rejects.toThrow(/permission denied/);
    await expect(asTenant("select * from sessions")).rejects.toThrow(/permission denied/);
  });
});
