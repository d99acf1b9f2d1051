import { expect, it } from "vitest";
import { billedTo, emptyLine, newDraftValues } from "./draft-values";

const blank = newDraftValues({ locale: "fi", currency: "EUR" });
const priced = { ...blank, currency: "USD", lines: [{ ...emptyLine(), unitPrice: "100" }] };

it.each([
  ["their own, before any price", { currency: "SEK" }, blank, "SEK"],
  ["the one chosen, if they have none", {}, { ...blank, currency: "USD" }, "USD"],
  ["the one that the prices are in", { currency: "SEK" }, priced, "USD"],
])("choosing a customer leaves the currency %s", (_, customer, values, currency) =>
  expect(billedTo({ id: "cus", name: "A", ...customer }, values).currency).toBe(currency),
);
