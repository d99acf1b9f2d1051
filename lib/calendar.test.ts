import { expect, it } from "vitest";
import { dateIn, likelyTimeZone } from "./calendar";

it.each([
  ["XK", "2026-12-31T23:00:00Z"],
  ["MN", "2026-12-31T16:00:00Z"],
  ["GL", "2027-01-01T02:00:00Z"],
  ["CL", "2026-07-01T04:00:00Z"],
])("the day in %s turns at the capital's midnight", (country, midnight) => {
  const dayAt = (offset) => dateIn(likelyTimeZone(country), new Date(Date.parse(midnight) + offset));
  expect(dayAt(-1)).not.toBe(dayAt(0));
});
