import { draftOver, issueOver } from "../test/api-client";
import { buyer, line } from "../test/sample-invoice";
import { test } from "./fixtures";
import { inspectPages } from "./inspect";

test("the screens of a visitor are accessible and fit a phone", async ({ page, faults }) => {
  faults.allow(/status of 404/);
  await inspectPages(page, {
    "sign-in": "/sign-in",
    "sign-up": "/sign-up",
    link: "/sign-in/link?token=0",
    missing: "/no/such/page",
  });
});

test("so are the empty screens", async ({ page, newcomer }) => {
  await inspectPages(page, {
    "invoices-empty": "/invoices",
    "customers-empty": "/customers",
    "editor-empty": "/invoices/new",
    "company-empty": "/settings",
    "invoice-missing": `/invoices/${(await newcomer("GET", "/organization")).body.id}`,
  });
});

test("and the full ones", async ({ page, api }) => {
  const customer = (await api("POST", "/customers", { ...buyer, locale: "uk" })).body;
  const fields = {
    buyer: null,
    customerId: customer.id,
    lines: [
      line({ description: "Дизайн сайту", quantity: "32.5", unit: "HUR", allowances: [{ percent: "10" }] }),
      line({ description: "Книжки", quantity: "12", unitPrice: "19.90", vat: { rate: "13.5" } }),
    ],
  };
  await draftOver(api, { buyer: { ...buyer, name: "A company with a very long name indeed ".repeat(4) } });
  const [draft, issued] = [await draftOver(api, fields), await issueOver(api, fields)];
  await inspectPages(page, {
    invoices: "/invoices",
    draft: `/invoices/${draft.id}`,
    editor: `/invoices/${draft.id}/edit`,
    invoice: `/invoices/${issued.id}`,
    customers: "/customers",
    customer: `/customers/${customer.id}`,
    invoicing: "/settings/invoicing",
    "api-keys": "/settings/api-keys",
    account: "/settings/account",
  });
});
