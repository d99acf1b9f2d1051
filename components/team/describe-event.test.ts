import { expect, it } from "vitest";
import { describeEvent } from "./describe-event";

it.each([
  [
    "organization.updated",
    { fields: "seller, paymentTermDays" },
    "Settings changed: seller, payment term days",
  ],
  ["invoice.issued", { number: "2026-0001" }, "Issued as 2026-0001"],
  ["customer.archived", { name: "ООО Ромашка" }, "Customer “ООО Ромашка” archived"],
  ["price_list.taken_up", {}, "Price list taken up"],
])("%s is put in words", (action, details, words) => {
  expect(describeEvent({ action, details })).toBe(words);
});
