import { expect, test } from "vitest";
import { Pacer } from "./pacer";

test("between two pieces of long work, the event loop serves others", async () => {
  const pacer = new Pacer();
  const events = [];
  function work(name) {
    events.push(name);
    setImmediate(() => events.push("a request"));
    return name;
  }
  expect(await Promise.all(["first", "second"].map((name) => pacer.run("a", () => work(name))))).toEqual([
    "first",
    "second",
  ]);
  expect(events).toEqual(["first", "a request", "second"]);
});

test("work that fails gives up its turn", async () => {
  const pacer = new Pacer();
  await expect(pacer.run("a", () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  expect(await pacer.run("a", () => 1)).toBe(1);
});
