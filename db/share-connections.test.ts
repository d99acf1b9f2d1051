import { expect, it } from "vitest";
import { getOrganization } from "@/lib/sales/organization-settings";
import { newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();
const [other, ...greedy] = await Promise.all(Array.from({ length: 5 }, () => newOrganization(services)));

/** Transactions that hold their connections until they are released. */
function burstOf(context, count) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const all = Promise.all(Array.from({ length: count }, () => context.transaction(() => held)));
  return async () => {
    release("done");
    expect(await all).toEqual(Array(count).fill("done"));
  };
}

it.each([1, 2, 3])("%i that hold all the connections they can leave one for another", async (count) => {
  const releases = greedy.slice(0, count).map((context) => burstOf(context, 30));
  expect((await getOrganization(other)).id).toBe(other.organizationId);
  await Promise.all(releases.map((release) => release()));
});

it("when more hold them all, the server keeps one, and the first that is freed goes to whoever has none", async () => {
  const releaseOne = burstOf(greedy[0], 1);
  const releases = greedy.map((context) => burstOf(context, 30));
  const waiting = getOrganization(other);
  expect(await services.db.$client`select`).toHaveLength(1);
  await releaseOne();
  expect((await waiting).id).toBe(other.organizationId);
  await Promise.all(releases.map((release) => release()));
});
