import { expect, it, vi } from "vitest";
import { refusalOf } from "@/test/refusal";
import { openTestServices } from "@/test/services";
import { RequestLimiter } from "./request-limiter";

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
