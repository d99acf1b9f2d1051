import { expect, it } from "vitest";
import { business, BUSINESSES } from "@/test/random/arbitrary-e-invoice";
import { isPlausibleVatId } from "./check-vat-id";
import { COUNTRIES } from "./currency";
import { isIntraEuBusiness } from "./vat-id";
import { isMemberState, vatRatesOn } from "./vat-rates";

it.each([
  ["FI", "2024-08-31", "24 14 10"],
  ["FI", "2024-09-01", "25.5 14 10"],
  ["FI", "2026-01-01", "25.5 13.5 10"],
  ["DE", "2020-12-31", "16 5"],
  ["EE", "2025-07-01", "24 13 9"],
  ["RO", "2025-08-01", "21 11"],
  ["SK", "2025-01-01", "23 19 5"],
  ["FI", "2019-12-31", ""],
  ["UA", "2026-01-01", ""],
])("the rates of %s on %s are '%s'", (country, date, rates) => {
  expect(vatRatesOn(country, date).join(" ")).toBe(rates);
});

it("all 27 member states have rates from 2020", () => {
  expect(
    COUNTRIES.filter(isMemberState).filter((country) => vatRatesOn(country, "2020-01-01").length > 0),
  ).toHaveLength(27);
});

it.each([
  ...Object.entries(BUSINESSES)
    .filter(([country]) => country !== "IS")
    .map(([country, { vatId }]) => [country, vatId]),
  ["GR", "EL 094259216"],
  ["GR", "094259216"],
  ["GB", "XI980780684"],
  ["CH", "CHE-107.787.577"],
  ["UA", "de136695976"],
])("in %s, %s is plausible until one digit slips", (country, vatId) => {
  expect(isPlausibleVatId(vatId, country)).toBe(true);
  const slipped = vatId.replace(
    /^(\D*(?:\d\D*){4})(\d)/,
    (_, start, digit) => start + ((Number(digit) + 1) % 10),
  );
  expect(isPlausibleVatId(slipped, country)).toBe(false);
});

it("a VAT number with no known check is not doubted", () => {
  expect(isPlausibleVatId("123456789012", "UA")).toBeUndefined();
});

it.each([
  ["a German company", true, "FI", business("DE")],
  ["a Greek company", true, "FI", business("GR", { vatId: "EL094259216" })],
  ["a German consumer", false, "FI", business("DE", { vatId: undefined })],
  ["a company at home", false, "FI", business("FI")],
  ["a German company that buys under a Finnish number", false, "FI", business("DE", { vatId: "FI20774740" })],
  ["a Norwegian company", false, "FI", business("NO")],
  ["a German company, from Norway", false, "NO", business("DE")],
])("reverse charge for %s: %s", (_, expected, sellerCountry, buyer) => {
  expect(isIntraEuBusiness(business(sellerCountry), buyer)).toBe(expected);
});

it.each(["NL", "NL1", "NL-B01"])("%s is too short, and no crash", (vatId) => {
  expect(isPlausibleVatId(vatId, "NL")).toBe(false);
});
