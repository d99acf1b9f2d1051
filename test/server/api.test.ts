import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import contentDisposition from "content-disposition";
import { describe, expect, it } from "vitest";
import { apiClient, draftOver, issueOver, newApiClient } from "../api-client";
import { openTestServer } from "../test-server";
import { readPdf } from "../read-pdf";
import { buyer, line, sampleInvoice } from "../sample-invoice";

const server = await openTestServer();
const api = await newApiClient(server);
const newDraft = { buyer, lines: [line()] };

it("answers the health check without a key", async () => {
  expect(await (await fetch(`${server.url}/api/health`)).json()).toMatchObject({ status: "ok" });
});

it("renders a whole invoice as totals or as a PDF", async () => {
  expect((await api("POST", "/render?format=totals", sampleInvoice())).body.amountDue).toBe("125.50");
  expect((await readPdf((await api("POST", "/render", sampleInvoice())).bytes)).text).toContain("2026-0007");
});

it("takes an invoice from draft to issued, and then refuses to change it", async () => {
  const created = await api("POST", "/invoices", newDraft);
  const path = `/invoices/${created.body.id}`;
  expect([created.status, created.body.number]).toEqual([201, null]);
  const issued = await api("POST", `${path}/finalize`);
  expect([issued.status, issued.body.status]).toEqual([200, "issued"]);
  expect((await api("POST", `${path}/finalize`)).body).toEqual(issued.body);
  expect([(await api("PATCH", path, { notes: "x" })).status, (await api("DELETE", path)).status]).toEqual([
    409, 409,
  ]);
  expect((await api("DELETE", `/invoices/${(await draftOver(api)).id}`)).status).toBe(204);
});

it("numbers 50 concurrent finalizations from 1 to 50", async () => {
  const own = await newApiClient(server);
  const issued = await Promise.all(Array.from({ length: 50 }, () => issueOver(own)));
  const places = issued.map(({ number }) => Number(number.slice(-4))).sort((a, b) => a - b);
  expect(places).toEqual(Array.from({ length: 50 }, (_, index) => index + 1));
});

it("downloads the same bytes each time, under a name that survives Cyrillic, quotes and slashes", async () => {
  const own = await newApiClient(server);
  await own("PATCH", "/organization", { numbering: { pattern: 'Рах/"{YYYY}"/{NNN}' } });
  const { id } = await issueOver(own, { issueDate: "2026-05-01" });
  const [first, second] = [await own("GET", `/invoices/${id}/pdf`), await own("GET", `/invoices/${id}/pdf`)];
  const header = first.headers.get("content-disposition");
  expect(first.bytes.equals(second.bytes)).toBe(true);
  expect(header).toMatch(/^[ -~]+$/);
  expect(contentDisposition.parse(header).parameters.filename).toBe("Рах-2026-001.pdf");
});

describe("Idempotency-Key", () => {
  it("stores one draft, however many twins race", async () => {
    const twin = () =>
      api("POST", "/invoices", { ...newDraft, buyerReference: "twins" }, { "Idempotency-Key": "twins" });
    const answers = await Promise.all(Array.from({ length: 15 }, twin));
    for (const { status, body } of answers) expect([status, body]).toEqual([201, answers[0].body]);
    expect(answers.filter(({ headers }) => headers.has("idempotent-replayed"))).toHaveLength(14);
    expect((await api("GET", "/invoices?search=twins")).body.data).toHaveLength(1);
  });

  it("is refused for a different request, is free after a refusal, and is each organization's own", async () => {
    const key = { "Idempotency-Key": "one" };
    expect((await api("POST", "/invoices", { lines: [line()] }, key)).status).toBe(422);
    expect((await api("POST", "/customers", buyer, key)).status).toBe(201);
    expect((await api("POST", "/invoices", newDraft, key)).body.error.code).toBe("idempotency_key_reused");
    expect((await (await newApiClient(server))("POST", "/invoices", newDraft, key)).status).toBe(201);
  });
});

it.each([
  [400, "malformed_request", "POST", "/invoices", "{"],
  [404, "not_found", "GET", "/invoices/%00"],
  [404, "not_found", "GET", "/nothing"],
  [413, "too_large", "POST", "/invoices", " ".repeat(21 * 1024 * 1024)],
  [422, "validation_failed", "POST", "/invoices", "[]"],
  [422, "validation_failed", "POST", "/invoices", { ...newDraft, number: "1" }],
  [422, "validation_failed", "GET", "/invoices?staus=draft"],
  [422, "validation_failed", "GET", "/invoices?search=%00"],
  [422, "validation_failed", "POST", "/render?format=docx", sampleInvoice()],
  [422, "validation_failed", "PATCH", "/organization", { timeZone: "Mars/Olympus" }],
])("answers %i %s to %s %s in the one shape (case %#)", async (status, code, method, path, body) => {
  const answer = await api(method, path, body);
  expect([answer.status, answer.body]).toEqual([
    status,
    { error: { code, message: expect.any(String), retryable: false, fields: expect.any(Array) } },
  ]);
});

describe("the OpenAPI document", async () => {
  const { body: document } = await apiClient(server)("GET", "/openapi.json");
  const ajv = new Ajv2020({ strict: false, validateFormats: false });

  it("is valid OpenAPI 3.1", async () => {
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  });

  it("describes what is really sent and answered", async () => {
    const [draft, issued] = [await draftOver(api), await issueOver(api)];
    const faultsOf = (part, value) =>
      ajv.validate(part.content["application/json"].schema, value) ? [] : ajv.errors;
    expect(faultsOf(document.paths["/render"].post.requestBody, sampleInvoice())).toEqual([]);
    expect(faultsOf(document.paths["/render"].post.requestBody, sampleInvoice({ lines: [] }))).not.toEqual(
      [],
    );
    expect(faultsOf(document.paths["/invoices/{id}"].patch.requestBody, { notes: null })).toEqual([]);
    expect(faultsOf(document.paths["/invoices/{id}"].patch.requestBody, { lines: 1 })).not.toEqual([]);
    for (const path of [
      "/organization",
      "/customers",
      "/api-keys",
      "/invoices",
      "/invoices/{id}",
      "/invoices/{id}/timeline",
    ]) {
      for (const { id } of [draft, issued]) {
        const { body } = await api("GET", path.replace("{id}", id));
        expect(faultsOf(document.paths[path].get.responses[200], body), path).toEqual([]);
      }
    }
  });
});

it("an import that changes a customer changes the customer's drafts too", async () => {
  const own = await newApiClient(server);
  const { body: customer } = await own("POST", "/customers", buyer);
  const { id } = await draftOver(own, { customerId: customer.id, buyer: undefined });
  await own(
    "POST",
    "/imports/customers?existing=update",
    `Name,Email,City\n${buyer.name},${buyer.email},Київ`,
  );
  expect((await own("GET", `/invoices/${id}`)).body.buyer.address.city).toBe("Київ");
});
