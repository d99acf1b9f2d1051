import { buyer, line, payment, sampleInvoice, seller } from "../sample-invoice";

const EVERYONE = ["owner", "admin", "member", "accountant", "read-write key", "read-only key"];
const WRITERS = ["owner", "admin", "member", "read-write key"];
const MANAGERS = ["owner", "admin", "read-write key"];
const MANAGING_PEOPLE = ["owner", "admin"];
const OWNERS = ["owner"];

const adjustments = { allowances: [{ percent: "10" }], charges: [{ amount: "5" }] };
const content = { lines: [line(adjustments)], ...adjustments, taxCurrency: { code: "SEK", rate: "11" } };
const draft = { buyer, ...content };
const codes = { codes: [{ treatment: "S 25.5", account: "3000" }] };

/**
 * Every operation of the API: who may do it, and a body that is valid. A new operation needs one line here,
 * which is written by hand so that a wrong declaration cannot agree with itself.
 * A `{kind}` stands for the id of a record that test/server/world.ts makes.
 */
export const EXPECTED = {
  "POST /render": [EVERYONE, sampleInvoice(content)],
  "GET /invoices": [EVERYONE],
  "POST /invoices": [WRITERS, draft],
  "POST /invoices/preview": [EVERYONE, draft],
  "GET /invoices/{draft}": [EVERYONE],
  "PATCH /invoices/{draft}": [WRITERS, draft],
  "DELETE /invoices/{draft}": [WRITERS],
  "POST /invoices/{draft}/finalize": [WRITERS],
  "POST /invoices/{issued}/duplicate": [WRITERS],
  "GET /invoices/{issued}/pdf": [EVERYONE],
  "GET /invoices/{issued}/xml": [EVERYONE],
  "GET /invoices/{issued}/verify": [EVERYONE],
  "GET /invoices/{issued}/timeline": [EVERYONE],
  "GET /invoices/{issued}/letter": [EVERYONE],
  "POST /invoices/{issued}/send": [WRITERS, { to: [buyer.email] }],
  "GET /invoices/{issued}/link": [EVERYONE],
  "PUT /invoices/{issued}/link": [WRITERS],
  "DELETE /invoices/{issued}/link": [WRITERS],
  "GET /invoices/{issued}/credit-notes": [EVERYONE],
  "POST /invoices/{issued}/credit-notes": [WRITERS, { lines: [line({ unitPrice: "1" })] }],
  "GET /invoices/{issued}/payments": [EVERYONE],
  "POST /invoices/{issued}/payments": [WRITERS, { amount: "1" }],
  "POST /payments/{payment}/reverse": [WRITERS],
  "GET /overview": [EVERYONE],

  "GET /recurring-invoices": [EVERYONE],
  "POST /recurring-invoices": [
    WRITERS,
    { invoiceId: "{issued}", interval: "month", startDate: "2900-01-01" },
  ],
  "PATCH /recurring-invoices/{recurring}": [WRITERS, { paused: true }],
  "DELETE /recurring-invoices/{recurring}": [WRITERS],

  "GET /customers": [EVERYONE],
  "POST /customers": [WRITERS, buyer],
  "GET /customers/{customer}": [EVERYONE],
  "PATCH /customers/{customer}": [WRITERS, buyer],
  "DELETE /customers/{customer}": [WRITERS],
  "GET /products": [EVERYONE],
  "POST /products": [WRITERS, { name: "Audit", vat: { rate: "24" } }],
  "GET /products/{product}": [EVERYONE],
  "PATCH /products/{product}": [WRITERS, { name: "Audit", vat: { rate: "24" } }],
  "DELETE /products/{product}": [WRITERS],
  "POST /imports/customers": [WRITERS, "Name,Country\nAcme,FI"],
  "POST /imports/customers?dryRun=true": [EVERYONE, "Name,Country\nAcme,FI"],
  "POST /imports/products": [WRITERS, "Name,Price\nBolt,2"],
  "POST /imports/products?dryRun=true": [EVERYONE, "Name,Price\nBolt,2"],

  "GET /reports": [EVERYONE],
  "POST /reports": [EVERYONE, { kind: "vat", from: "2026-01-01", to: "2026-01-31", notify: false }],
  "GET /reports/{statement}": [EVERYONE],
  "POST /reports/{failedReport}/retry": [EVERYONE],
  "POST /reports/{statement}/send": [WRITERS, { to: [buyer.email] }],
  "GET /report-schedules": [EVERYONE],
  "POST /report-schedules": [WRITERS, { kind: "vat", frequency: "monthly", recipients: [buyer.email] }],
  "DELETE /report-schedules/{schedule}": [WRITERS],
  "GET /exports/accounting?format=json": [EVERYONE],
  "POST /exports/selection": [EVERYONE, { invoiceIds: ["{issued}"] }],
  "GET /exports/mapping": [EVERYONE],
  "PATCH /exports/mapping": [MANAGERS, { datev: codes, xero: codes, quickbooks: codes, netvisor: codes }],

  "GET /emails": [EVERYONE],
  "GET /jobs": [EVERYONE],
  "POST /jobs/{failedJob}/retry": [WRITERS],
  "DELETE /jobs/{failedJob}": [WRITERS],

  "GET /members": [EVERYONE],
  "PATCH /members/{member}": [MANAGING_PEOPLE, { role: "admin" }],
  "DELETE /members/{member}": [MANAGING_PEOPLE],
  "PUT /organization/second-factor": [OWNERS, { required: false }],
  "GET /invitations": [MANAGERS],
  "POST /invitations": [MANAGING_PEOPLE, { email: "new@example.com", role: "member" }],
  "DELETE /invitations/{invitation}": [MANAGERS],
  "GET /api-keys": [MANAGERS],
  "POST /api-keys": [MANAGING_PEOPLE, { name: "Shop" }],
  "DELETE /api-keys/{key}": [MANAGERS],
  "GET /audit-events": [EVERYONE],
  "GET /organization/data": [OWNERS],
  "GET /organization": [EVERYONE],
  // Last, since odd settings could keep the others' records from being made.
  "PATCH /organization": [MANAGERS, { seller, payment }],
  "POST /organization/close": [OWNERS, { keepsInvoices: true }],
};

export const CASES = Object.entries(EXPECTED).map(([request, [allowed, body]]) => {
  const [method, path] = request.split(" ");
  return { request, method, path, allowed, body, route: path.replace(/\{\w+\}/g, "{id}").split("?")[0] };
});
