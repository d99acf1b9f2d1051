import { expect, test } from "vitest";
import { BoundedCache } from "./bounded-cache";

test("keeps what is in use and forgets the rest", () => {
  const cache = new BoundedCache(10);
  cache.get("idle", () => "first");
  for (let index = 0; index < 20; index++) {
    expect(cache.get("busy", () => index)).toBe(0);
    cache.get(`passing ${index}`, () => index);
  }
  expect(cache.get("idle", () => "again")).toBe("again");
});
