import { encode } from "next-auth/jwt";
import { expect, it, vi } from "vitest";
import { createApiKey, revokeApiKey } from "@/lib/accounts/api-keys/api-keys";
import { newId } from "@/lib/core/ids";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { refuseExcessPage } from "@/lib/server/http/before-next";
import { RequestLimiter } from "./rate-limit";

const services = await openTestServices();
const instances = [new RequestLimiter(), new RequestLimiter()];

async function admittedOf(requests, caller) {
  const burst = Array.from({ length: requests }, (_, index) => instances[index % 2].admit(services, caller));
  return (await Promise.allSettled(burst)).filter(({ status }) => status === "fulfilled").length;
}

it("two instances together admit 1200 requests a minute from each caller, in few statements", async () => {
  const statements = vi.spyOn(services.db, "insert");
  expect(await admittedOf(600, "eager")).toBe(600);
  expect(await admittedOf(5000, "eager")).toBe(600);
  expect(statements.mock.calls.length).toBeLessThanOrEqual(102);
  expect(await admittedOf(10, "other")).toBe(10);

  services.setClock("2026-03-05T10:00:45Z");
  expect((await refusalOf(instances[0].admit(services, "eager"))).message).toBe(
    "Too many requests: the limit is 1200 in 60 seconds. Try again in 15 seconds.",
  );
  services.setClock("2026-03-05T10:01:00Z");
  expect(await admittedOf(600, "eager")).toBe(600);
});

const outcomeOf = (key, client) =>
  services.keyGuard.authenticate(services, key, client).then(
    ({ actor }) => actor.id,
    ({ code }) => code,
  );

it("a flood of wrong keys is refused in few statements, and a right key among them works", async () => {
  const { id, key } = await createApiKey(await newOrganization(services), {
    name: "New",
    access: "read-only",
  });
  const guess = (_, index) => outcomeOf(`arve_${index % 2 ? id : newId("key")}_${"0".repeat(64)}`, "flooder");
  const first = await Promise.all(Array.from({ length: 200 }, guess));
  expect(first.filter((code) => code === "unauthenticated")).toHaveLength(120);

  const spies = ["select", "insert"].map((method) => vi.spyOn(services.db, method).mockClear());
  const outcomes = await Promise.all([...Array.from({ length: 3000 }, guess), outcomeOf(key, "flooder")]);
  expect(outcomes).toEqual([...Array(3000).fill("rate_limited"), id]);
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([1, 0]);
  expect(await outcomeOf("wrong", "another")).toBe("unauthenticated");
});

it("a revoked key is refused at once, and then costs no more than any wrong one", async () => {
  const context = await newOrganization(services);
  const { id, key } = await createApiKey(context, { name: "Old", access: "read-only" });
  expect(await outcomeOf(key, "program")).toBe(id);
  await revokeApiKey(context, id);
  expect(await outcomeOf(key, "program")).toBe("unauthenticated");
  const lookUps = vi.spyOn(services.db, "select").mockClear();
  await Promise.all(Array.from({ length: 50 }, () => outcomeOf(key, "program")));
  expect(lookUps).toHaveBeenCalledOnce();
});

it("a page is counted however its path is written, and is served if it cannot be counted", async () => {
  const strict = { ...services, settings: { ...services.settings, apiRateLimit: 1 } };
  const response = { writeHead: () => response, end: () => response };
  const isRefused = (url, headers = {}) => refuseExcessPage(strict, { url, headers }, response);
  expect(await isRefused("/sign-in")).toBe(false);
  for (const url of ["/sign-in", "/api/../sign-in", "//", "/?/api/"]) expect(await isRefused(url)).toBe(true);
  for (const url of ["/api/v1/jobs", "/_next/static/a.js"]) expect(await isRefused(url)).toBe(false);

  const salt = "authjs.session-token";
  const cookie = `${salt}=${await encode({ token: { sub: "session" }, secret: services.authSecret, salt })}`;
  expect([await isRefused("/", { cookie }), await isRefused("/", { cookie })]).toEqual([false, true]);
  expect(await isRefused("/", { cookie: `${salt}=made-up` })).toBe(true);

  services.setClock("2026-03-05T10:01:00Z");
  strict.now = services.now;
  const failing = vi.spyOn(services.db, "insert").mockClear();
  failing.mockImplementationOnce(() => {
    throw new Error("The disk is full");
  });
  expect(await isRefused("/sign-in")).toBe(false);
  expect(failing).toHaveBeenCalledOnce();
});
