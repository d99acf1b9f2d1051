import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { ArveError } from "@/lib/core/errors";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { refusalOf } from "@/test/refusal";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { verifyAll } from "./verify-all";
import { verifyInvoice } from "./verify-files";

const services = await openTestServices();

async function faultsOf({ organizationId }) {
  const faults = [];
  await verifyAll(services, (fault) => faults.push(fault));
  return faults.filter((fault) => fault.organizationId === organizationId);
}

async function archived(context) {
  const invoice = await issue(context);
  const { storageKey } = await archiveInvoice(context, invoice.id);
  return { ...invoice, storageKey, file: join(services.settings.dataDir, "files", storageKey) };
}

/** Only the database's administrator could do such harm, by turning the guards off. */
function behindTheGuards(statement) {
  return services.db.$client.begin(async (sql) => {
    await sql`set local session_replication_role = replica`;
    await statement(sql);
  });
}

it("a sound archive has no fault, and a draft has nothing to verify", async () => {
  const context = await newOrganization(services);
  const { id } = await archived(context);
  expect((await refusalOf(verifyInvoice(context, (await draft(context)).id))).code).toBe("conflict");
  expect((await verifyInvoice(context, id)).status).toBe("intact");
  expect(await verifyAll(services, expect.unreachable)).toEqual({
    invoices: 1,
    intact: 1,
    waiting: 0,
    series: 1,
    faults: 0,
  });
});

it("each missing, damaged and replaced file is named", async () => {
  const context = await newOrganization(services);
  const [missing, damaged, replaced] = [
    await archived(context),
    await archived(context),
    await archived(context),
  ];
  rmSync(missing.file);
  writeFileSync(damaged.file, "");
  rmSync(replaced.file);
  await services.storage.putOnce(replaced.storageKey, Buffer.from("another file"), "application/pdf");

  expect(await faultsOf(context)).toMatchObject([
    { kind: "file_damaged", number: missing.number, message: expect.stringContaining("missing") },
    { kind: "file_damaged", number: damaged.number, message: expect.stringContaining("damaged") },
    { kind: "file_damaged", number: replaced.number, message: expect.stringContaining("SHA-256") },
  ]);
  expect((await verifyInvoice(context, replaced.id)).status).toBe("damaged");
});

it("an invoice with no file is a fault after five minutes, however many there are", async () => {
  const context = await newOrganization(services);
  const { id } = await issue(context);
  await behindTheGuards(async (sql) => {
    await sql`insert into invoices select (json_populate_record(i, json_build_object(
      'id', i.id || n, 'number', n::text, 'sequence', n))).* from invoices i, generate_series(2, 450) n where id = ${id}`;
    await sql`update number_series set next_sequence = 451 where organization_id = ${context.organizationId}`;
  });
  expect((await verifyInvoice(context, id)).status).toBe("not_archived");
  expect(await faultsOf(context)).toEqual([]);
  services.setClock("2026-03-05T10:05:00Z");
  expect((await faultsOf(context)).map(({ kind }) => kind)).toEqual(Array(450).fill("not_archived"));
});

it("a gap is found at the start, in the middle and at the end, and so is a counter that is behind", async () => {
  const context = await newOrganization(services);
  const { organizationId } = context;
  for (let count = 0; count < 7; count++) await issue(context);
  await behindTheGuards(
    (sql) => sql`delete from invoices where organization_id = ${organizationId} and sequence in (1, 3, 4, 7)`,
  );
  const messages = async () =>
    (await faultsOf(context)).map(({ message }) => message.replace("The invoice series from 2026 has ", ""));
  const gaps = ["no document at place 1.", "no document at places 3 to 4."];
  expect(await messages()).toEqual([...gaps, "no document at place 7."]);

  await behindTheGuards(
    (sql) => sql`update number_series set next_sequence = 6 where organization_id = ${organizationId}`,
  );
  expect(await messages()).toEqual([...gaps, "a document at place 6, outside its counter."]);
});

it("a place that was skipped is no gap, and hides none beside it", async () => {
  const context = await newOrganization(services, { numbering: { pattern: "{YY}{N}" } });
  await issue(context);
  expect((await issue(context, { issueDate: "2126-01-01" })).number).toBe("262");
  expect(await faultsOf(context)).toEqual([]);
  await behindTheGuards((sql) => sql`delete from invoices where number = '262'`);
  expect(await faultsOf(context)).toMatchObject([{ kind: "gap" }]);
});

it("a file that is denied is a fault, and an outage is not taken for one", async () => {
  const context = await newOrganization(services);
  await archived(context);
  const get = vi.spyOn(services.storage, "get").mockRejectedValue(new Error("EACCES"));
  expect(await faultsOf(context)).toMatchObject([{ kind: "file_unreadable" }]);
  get.mockRejectedValue(new ArveError("unavailable", "The store is down."));
  expect((await refusalOf(faultsOf(context))).code).toBe("unavailable");
  get.mockRestore();
});
