import { randomUUID } from "node:crypto";
import { expect, it } from "vitest";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { createApiKey } from "@/lib/accounts/api-keys/api-keys";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { refusalOf } from "@/test/refusal";
import { attemptJobs } from "@/test/run-jobs";
import { openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { checkPassword } from "./passwords";
import { resetPassword, signInByLink, verifyEmail } from "./follow-account-link";
import { requestAccountLink } from "./account-links";
import { resumeSession, startSession } from "./sessions";
import { signUp } from "./sign-up";

const resend = await startResend();
const services = await openTestServices(resend.settings);
const password = "a long enough password";
const newPassword = "another long password";

const form = () => ({
  name: "Owner",
  email: `${randomUUID()}@example.com`,
  password,
  companyName: "Firm",
  country: "EE",
});

async function mailedToken() {
  await attemptJobs(services);
  return /token=(\w+)/.exec(resend.accepted.at(-1).text)[1];
}

async function newAccount() {
  const { email, ...rest } = form();
  await signUp(services, { email, ...rest }, "client");
  const opens = (guess) => checkPassword(services, { email, password: guess }, email);
  return {
    email,
    opens,
    verification: await mailedToken(),
    sessionId: await startSession(services, await opens(password)),
  };
}

async function askFor(purpose, email) {
  await requestAccountLink(services, { purpose, email }, email);
  return mailedToken();
}

it.each([
  ["sign-in", (token) => signInByLink(services, token), "2026-03-05T11:00:01Z"],
  ["verify-email", (token) => verifyEmail(services, token), "2026-03-06T10:00:01Z"],
  ["reset-password", (token) => resetPassword(services, { token, newPassword }), "2026-03-05T11:00:01Z"],
])("a link to %s works once, even in a race, and expires", async (purpose, follow, expiry) => {
  const { email } = await newAccount();
  const token = await askFor(purpose, email);
  const outcomes = await Promise.allSettled([follow(token), follow(token)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);

  const stale = await askFor(purpose, email);
  services.setClock(expiry);
  expect((await refusalOf(follow(stale))).message).toBe("This link has expired or has been used.");
});

it("a link serves only its own purpose, and the database does not hold it", async () => {
  const { verification, sessionId } = await newAccount();
  const sql = services.db.$client;
  expect(
    JSON.stringify([await sql`table account_links`, await sql`table jobs`, await sql`table emails`]),
  ).not.toContain(verification);
  expect((await refusalOf(signInByLink(services, verification))).code).toBe("unauthenticated");
  await verifyEmail(services, verification);
  expect((await resumeSession(services, sessionId)).user.isVerified).toBe(true);
});

it("a reset ends the old password and every session", async () => {
  const { email, opens, sessionId } = await newAccount();
  await resetPassword(services, { token: await askFor("reset-password", email), newPassword });
  expect([await opens(password), await resumeSession(services, sessionId)]).toEqual([undefined, undefined]);
  expect(await opens(newPassword)).toBeDefined();
});

it.each([
  ["signs in by link", async (email) => signInByLink(services, await askFor("sign-in", email))],
  [
    "is given an organization",
    (email) => provisionOrganization(services, { name: "Firm", email, country: "FI" }),
  ],
])("whoever signed up under an unverified address is shut out when its holder %s", async (_, claim) => {
  const [squatted, own] = [await newAccount(), await newAccount()];
  await verifyEmail(services, own.verification);
  const { key } = await createApiKey((await resumeSession(services, squatted.sessionId)).context, {
    name: "Planted",
    access: "read-only",
  });
  for (const { email } of [squatted, own]) await claim(email);
  expect(await authenticateApiKey(services, key)).toBeUndefined();
  expect([await squatted.opens(password), await resumeSession(services, squatted.sessionId)]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await own.opens(password)).toBeDefined();
});

it("and so is their key, when its holder resets the password", async () => {
  const { email, opens, sessionId } = await newAccount();
  const { context } = await resumeSession(services, sessionId);
  const { key } = await createApiKey(context, { name: "Planted", access: "read-only" });
  await resetPassword(services, { token: await askFor("reset-password", email), newPassword });
  expect(await authenticateApiKey(services, key)).toBeUndefined();
  expect((await listEvents(context, { limit: 1 })).data).toMatchObject([{ action: "api_key.revoked" }]);
  expect(await opens(newPassword)).toBeDefined();
});

it("asking tells nothing of who has an account, and is limited", async () => {
  const before = resend.accepted.length;
  const ask = () =>
    requestAccountLink(services, { purpose: "sign-in", email: "nobody@example.com" }, "client");
  for (let count = 0; count < 5; count++) await ask();
  expect((await refusalOf(ask)).code).toBe("rate_limited");
  await attemptJobs(services);
  expect(resend.accepted).toHaveLength(before);
});

it("sign-up can be closed after the first account that is no demo, even to two at once", async () => {
  const withSignUp = (signUp) => ({ ...services, settings: { ...services.settings, signUp } });
  await services.db.$client`truncate users cascade`;
  expect((await refusalOf(signUp(withSignUp("closed"), form(), "client"))).code).toBe("forbidden");
  await signUp(withSignUp("first"), form(), "client");
  await services.db.$client`update organizations set is_demo = true`;
  const outcomes = await Promise.allSettled([1, 2].map(() => signUp(withSignUp("first"), form(), "client")));
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
});
