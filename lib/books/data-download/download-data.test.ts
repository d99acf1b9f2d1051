import { expect, it, vi } from "vitest";
import { streamResponse } from "@/lib/server/http/responses";
import { PRODUCTS } from "@/lib/directory/imports/kinds/products";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { unzip } from "@/test/read-export";
import { importBytes } from "@/test/import-bytes";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { downloadData } from "./download-data";

const services = await openTestServices();
const owner = services.db.$client;
const [ours, theirs] = [await newOrganization(services), await newOrganization(services)];
const [invoice] = [await issue(ours), await issue(theirs)];

async function download(context) {
  const files = unzip(
    Buffer.from(await (await streamResponse(await downloadData(context), services.log)).arrayBuffer()),
  );
  return { files, read: (name) => JSON.parse(files[name].toString()) };
}

it("holds every row and archived file of the organization, and no one else's, and no secret", async () => {
  const names = Array.from({ length: 450 }, (_, index) => `Product ${index}`);
  await importBytes(ours, PRODUCTS, ["Name", ...names].join("\n"));
  const { files, read } = await download(ours);

  expect(
    read("data/products.json")
      .map(({ details }) => details.name)
      .sort(),
  ).toEqual(names.sort());
  expect(read("data/balances.json")).toMatchObject([{ invoiceId: invoice.id, balance: "125.50" }]);
  expect(read("data/users.json")).toHaveLength(1);
  expect(files[`pdf/${invoice.number}.pdf`].equals((await getInvoicePdf(ours, invoice.id)).bytes)).toBe(true);
  expect(files[`xml/${invoice.number}.xml`].toString()).toContain("CrossIndustryInvoice");
  const everything = Buffer.concat(Object.values(files)).toString();
  const hashes = await owner`select key_hash from api_keys`;
  for (const text of [theirs.organizationId, ...hashes.map((row) => row.key_hash)])
    expect(everything).not.toContain(text);
});

it("has every table that belongs to an organization, each with a key to read it by", async () => {
  const tables =
    await owner`select table_name from information_schema.columns where table_schema = 'public' and column_name = 'organization_id'`;
  const listed = (await download(ours)).read("manifest.json").tables;
  const absent = tables
    .map((row) => row.table_name)
    .filter((name) => !listed.some(({ file }) => file === `data/${name}.json`));
  expect(absent).toEqual(["idempotency_keys"]);
  expect(listed.filter(({ key }) => key.length === 0)).toEqual([]);
});

it.each([
  ["pdf", "pdf"],
  ["cii", "xml"],
])("names a %s file that the store has lost, and gives the rest", async (format, folder) => {
  const theirs = await newOrganization(services);
  await issue(theirs);
  const lost = await issue(theirs);
  const { storageKey } = await archiveInvoice(theirs, lost.id, format);
  const get = services.storage.get.bind(services.storage);
  const lose = vi
    .spyOn(services.storage, "get")
    .mockImplementation(async (key) => (key === storageKey ? undefined : get(key)));
  const { files, read } = await download(theirs);
  expect(read("manifest.json").missingFiles).toMatchObject([{ invoiceId: lost.id }]);
  expect(Object.keys(files).filter((name) => name.startsWith(`${folder}/`))).toHaveLength(1);
  lose.mockRestore();
});

it("says whether the organization changed while it was made", async () => {
  const context = await newOrganization(services);
  await issue(context);
  expect((await download(context)).read("manifest.json").changedMeanwhile).toBe(false);

  const chunks = [];
  for await (const chunk of (await downloadData(context)).content) {
    if (chunks.push(chunk) === 1) await issue(context);
  }
  expect(JSON.parse(unzip(Buffer.concat(chunks))["manifest.json"].toString()).changedMeanwhile).toBe(true);
});
