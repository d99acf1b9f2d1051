import { expect, it } from "vitest";
import { getOrganization } from "@/lib/organizations/get-organization";
import { newOrganization, openTestServices } from "@/test/services";

const services = await openTestServices();

it("an organization that holds all the connections that it can leaves some for another", async () => {
  const [greedy, other] = [await newOrganization(services), await newOrganization(services)];
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const burst = Array.from({ length: 30 }, () => greedy.transaction(() => held));
  expect((await getOrganization(other)).id).toBe(other.organizationId);
  release("done");
  expect(await Promise.all(burst)).toEqual(Array(30).fill("done"));
});
