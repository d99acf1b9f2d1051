import { expect, it } from "vitest";
import { addMonths, dateIn, likelyTimeZone } from "./calendar";

it.each([
  ["XK", "2026-12-31T23:00:00Z"],
  ["MN", "2026-12-31T16:00:00Z"],
  ["GL", "2027-01-01T02:00:00Z"],
  ["CL", "2026-07-01T04:00:00Z"],
])("the day in %s turns at the capital's midnight", (country, midnight) => {
  const dayAt = (offset) => dateIn(likelyTimeZone(country), new Date(Date.parse(midnight) + offset));
  expect(dayAt(-1)).not.toBe(dayAt(0));
});

it.each([
  ["2026-01-31", 0, "2026-01-31"],
  ["2026-01-31", 1, "2026-02-28"],
  ["2026-01-31", 2, "2026-03-31"],
  ["2027-11-30", 3, "2028-02-29"],
  ["2028-02-29", 12, "2029-02-28"],
])("%s and %i months is %s", (date, months, expected) => {
  expect(addMonths(date, months)).toBe(expected);
});
