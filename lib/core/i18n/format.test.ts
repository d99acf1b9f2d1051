import { expect, test } from "vitest";
import { formatterFor } from "./format";

const en = formatterFor("en");

test("no digit is lost to a float", () => {
  expect(en.money("123456789012345678901234567890.12", "EUR")).toBe(
    "€123,456,789,012,345,678,901,234,567,890.12",
  );
  expect(en.decimal("999999999999999.0000000001")).toBe("999,999,999,999,999.0000000001");
  expect(en.percent("25.0000000001")).toBe("25.0000000001%");
});

test("amounts have ISO 4217's decimals, and prices any more that they were given", () => {
  expect([en.amount("5", "HUF"), en.amount("5", "JPY"), en.amount("5", "IQD")]).toEqual([
    "5.00",
    "5",
    "5.000",
  ]);
  expect(en.amount("1.23450", "EUR")).toBe("1.2345");
  expect(en.money("-0.00", "EUR")).toBe("€0.00");
});

test("a region keeps its own formats", () => {
  expect(formatterFor("de").money("1500.00", "EUR")).toBe("1.500,00\u00a0€");
  expect(formatterFor("de-AT").money("1500.00", "EUR")).toBe("€\u00a01.500,00");
  expect(formatterFor("fi").percent("25.5")).toBe("25,5\u00a0%");
  expect(formatterFor("en-GB").date("2026-03-05")).toBe("5 Mar 2026");
  expect(formatterFor("et").country("DE")).toBe("Saksamaa");
});

test.each(["de-AT", "fr-CH", "de-CH", "pt", "en-IN", "fi"])(
  "%s writes an amount alike with and without its sign",
  (locale) => {
    const { amount, money } = formatterFor(locale);
    expect(money("2250750.50", "EUR")).toContain(amount("2250750.50", "EUR"));
  },
);

test("Portuguese is Portugal's unless a region is named", () => {
  expect(formatterFor("pt").money("12500.00", "EUR")).toBe("12\u00a0500,00\u00a0€");
  expect(formatterFor("pt-BR").money("12500.00", "EUR")).toBe("€\u00a012.500,00");
});

test("digits and the calendar are the same everywhere", () => {
  expect(formatterFor("th").date("2026-03-05")).toBe("05/03/2026");
  expect(formatterFor("bn-u-nu-beng").decimal("12.5")).toBe("12.5");
});
