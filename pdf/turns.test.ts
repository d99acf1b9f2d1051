import { expect, test } from "vitest";
import { Turns } from "./turns";

const settle = () => new Promise((resolve) => setImmediate(resolve));

function harness(workers, maxWaiting) {
  const turns = new Turns(workers, maxWaiting);
  const started = [];
  const finish = {};
  const take = (priority, name) =>
    turns.take(priority, () => {
      started.push(name);
      return new Promise((resolve) => (finish[name] = resolve));
    });
  return { take, started, finish };
}

test("interactive work goes ahead of background work that has waited longer", async () => {
  const { take, started, finish } = harness(1, 10);
  take("background", "first");
  take("background", "report");
  take("interactive", "download");
  for (const name of ["first", "download"]) {
    await settle();
    finish[name]();
  }
  await settle();
  expect(started).toEqual(["first", "download", "report"]);
});

test("background work leaves a worker free, and cannot fill the interactive queue", async () => {
  const { take, started } = harness(2, 1);
  take("background", "running");
  take("background", "waiting");
  await expect(take("background", "refused")).rejects.toMatchObject({
    code: "unavailable",
    retryAfterSeconds: 2,
  });
  take("interactive", "download");
  await settle();
  expect(started).toEqual(["running", "download"]);
});
