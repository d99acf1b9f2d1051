import { expect, test } from "vitest";
import { Turns } from "./turns";

const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A job's name is its owner's letter and a number. A capital letter makes it long. */
function harness(workers, maxWaiting = { short: 10, long: 10 }) {
  const turns = new Turns({ workers, what: "jobs", maxWaiting });
  const started = [];
  const ends = {};
  const take = (name) =>
    turns.take({ owner: name[0].toLowerCase(), isLong: /^[A-Z]/.test(name) }, () => {
      started.push(name);
      return new Promise((resolve) => (ends[name] = resolve));
    });
  async function startedAfter({ taking = [], finishing = [] }) {
    taking.forEach(take);
    await settle();
    for (const name of finishing) await settle(ends[name]());
    return started;
  }
  return { take, startedAfter };
}

test("organizations take turns, whatever their backlog", async () => {
  const started = await harness(1).startedAfter({
    taking: ["a1", "a2", "a3", "b1", "b2", "c1"],
    finishing: ["a1", "b1", "c1", "a2", "b2"],
  });
  expect(started).toEqual(["a1", "b1", "c1", "a2", "b2", "a3"]);
});

test("no organization holds every worker, even with work that passed for short", async () => {
  expect(await harness(3).startedAfter({ taking: ["a1", "a2", "a3", "b1"] })).toEqual(["a1", "a2", "b1"]);
});

test("long work leaves a worker for short work, however many organizations send it", async () => {
  const { startedAfter } = harness(3);
  expect(await startedAfter({ taking: ["A1", "A2", "B1", "C1", "a1"] })).toEqual(["A1", "B1", "a1"]);
  expect(await startedAfter({ finishing: ["a1", "A1"] })).toEqual(["A1", "B1", "a1", "C1"]);
});

test("a full queue refuses only its own kind of work, of its own organization", async () => {
  const { take, startedAfter } = harness(3, { short: 1, long: 1 });
  await startedAfter({ taking: ["A1", "A2"] });
  await expect(take("A3")).rejects.toMatchObject({ code: "unavailable", retryAfterSeconds: 2 });
  expect(await startedAfter({ taking: ["a1", "B1"] })).toEqual(["A1", "a1", "B1"]);
});
