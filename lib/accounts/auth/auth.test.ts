import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { createApiKey, revokeApiKey } from "@/lib/accounts/api-keys/api-keys";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { changePassword, checkPassword } from "./passwords";
import { resumeSession, startSession } from "./sessions";
import { signUp } from "./sign-up";

const services = await openTestServices();
const password = "a long enough påssword";

async function newAccount(email = `${randomUUID()}@example.com`) {
  await signUp(services, { name: "Owner", email, password, companyName: "Firm", country: "EE" }, "client");
  return { email, password };
}

describe("a password", () => {
  it("is stored as a salted scrypt hash", async () => {
    await Promise.all([newAccount(), newAccount()]);
    const hashes = (await services.db.$client`select password_hash from users`).map(
      (row) => row.password_hash,
    );
    expect(new Set(hashes).size).toBe(2);
    for (const hash of hashes) expect(hash).toMatch(/^\$scrypt\$ln=16,r=8,p=2\$/);
  });

  it("opens its own account, however its letters are composed", async () => {
    const { email } = await newAccount();
    expect(await checkPassword(services, { email, password: password.normalize("NFD") }, "client")).toMatch(
      /^usr_/,
    );
    expect(await checkPassword(services, { email, password: "another" }, "client")).toBeUndefined();
    expect(
      await checkPassword(services, { email: "nobody@example.com", password }, "client"),
    ).toBeUndefined();
  });

  it("can be guessed ten times, even in a burst, and the guesser cannot lock the owner out", async () => {
    const account = await newAccount();
    const guess = () => checkPassword(services, { ...account, password: "guess" }, "guesser");
    const outcomes = await Promise.allSettled(Array.from({ length: 14 }, guess));
    expect(outcomes.filter(({ reason }) => reason?.code === "rate_limited")).toHaveLength(4);
    expect((await refusalOf(checkPassword(services, account, "guesser"))).message).toContain("15 minutes");
    expect(await checkPassword(services, account, "owner")).toBeDefined();
    services.setClock("2026-03-05T10:15:01Z");
    expect(await checkPassword(services, account, "guesser")).toBeDefined();
  });

  it("is changed with the current one, which ends the other sessions", async () => {
    const userId = await checkPassword(services, await newAccount(), "client");
    const [mine, other] = [await startSession(services, userId), await startSession(services, userId)];
    const change = async (currentPassword) =>
      changePassword(
        services,
        await resumeSession(services, mine),
        { currentPassword, newPassword: "the new password" },
        "client",
      );
    expect((await refusalOf(change("wrong"))).paths).toEqual(["currentPassword"]);
    await change(password);
    expect(await resumeSession(services, mine)).toBeDefined();
    expect(await resumeSession(services, other)).toBeUndefined();
  });
});

it("an address has one account", async () => {
  expect((await refusalOf(newAccount((await newAccount()).email))).paths).toEqual(["email"]);
});

it("an API key is stored hashed, must match whole, and stops working when revoked", async () => {
  const context = await newOrganization(services);
  const { id, key } = await createApiKey(context, { name: "Shop", access: "read-only" });
  expect(JSON.stringify(await services.db.$client`select * from api_keys`)).not.toContain(key.slice(-64, -4));
  expect((await authenticateApiKey(services, key)).organizationId).toBe(context.organizationId);
  expect(
    await authenticateApiKey(services, key.slice(0, -1) + (key.endsWith("0") ? "1" : "0")),
  ).toBeUndefined();
  await revokeApiKey(context, id);
  expect(await authenticateApiKey(services, key)).toBeUndefined();
});
