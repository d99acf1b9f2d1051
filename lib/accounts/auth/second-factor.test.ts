import { createHmac, randomUUID } from "node:crypto";
import { Secret } from "otpauth";
import { describe, expect, it } from "vitest";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { downloadData } from "@/lib/books/data-download/download-data";
import { streamResponse } from "@/lib/server/http/responses";
import { acceptInvitation } from "@/lib/accounts/members/accept-invitation";
import { invite } from "@/lib/accounts/members/invitations";
import { setSecondFactorRule } from "@/lib/accounts/members/members";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { newPerson } from "@/test/people";
import { unzip } from "@/test/read-export";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { changePassword, checkPassword, signInByPassword } from "./passwords";
import { resetPassword, signInByLink, verifyEmail } from "./follow-account-link";
import { createLinkForOperator } from "./account-links";
import {
  countRecoveryCodes,
  renewRecoveryCodes,
  resetSecondFactor,
  startSecondFactorSetup,
  turnOffSecondFactor,
  turnOnSecondFactor,
} from "./second-factor";
import { checkSecondFactor } from "./second-factor-codes";
import { openOrganization, resumeSession, startSession } from "./sessions";

const services = await openTestServices();
const sql = services.db.$client;
const password = "a long enough password";
const newPassword = "another long password";

const wait = (seconds) => services.setClock(services.now().getTime() + seconds * 1000);
const typed = (code, clientAddress = "client") => ({ code, clientAddress });
const resume = ({ sessionId }) => resumeSession(services, sessionId);
const tokenIn = (url) => new URL(url).searchParams.get("token");
const linkFor = async ({ user }, purpose) =>
  tokenIn(await createLinkForOperator(services, { email: user.email, purpose }));
const messageOf = async (work) => (await refusalOf(work)).message;
const outcomesOf = async (attempts) =>
  (await Promise.allSettled(attempts)).map(({ reason }) => reason?.code ?? "accepted").sort();

/** RFC 6238 as a phone does it, apart from the library that checks it. */
function appCode(secret, stepsAhead = 0) {
  const counter = Buffer.alloc(8);
  counter.writeUInt32BE(Math.floor(services.now().getTime() / 30_000) + stepsAhead, 4);
  const digest = createHmac("sha1", Secret.fromBase32(secret).bytes).update(counter).digest();
  return String((digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

function wrongCode(secret) {
  const right = [-1, 0, 1].map((steps) => appCode(secret, steps));
  return ["000000", "111111", "222222", "333333"].find((code) => !right.includes(code));
}

/** Turns it on, and waits until the code that did so is too old to matter. */
async function enrol(session, currentPassword = "") {
  const { secret } = await startSecondFactorSetup(services, session, currentPassword, "client");
  const recoveryCodes = await turnOnSecondFactor(services, session, appCode(secret));
  wait(120);
  const check = (code, client) => checkSecondFactor(services, session.user.id, typed(code, client));
  return { ...(await resume(session)), secret, recoveryCodes, check };
}

const newOwner = async () => newPerson(services, await newOrganization(services), "owner");

async function withPassword(session) {
  await changePassword(services, session, { currentPassword: "", newPassword: password }, "client");
  return resume(session);
}

describe("turning it on", () => {
  it("takes the password, and then a code of the latest secret", async () => {
    const person = await withPassword(await newPerson(services));
    const start = (given) => startSecondFactorSetup(services, person, given, "client");
    expect((await refusalOf(start("a guess"))).paths).toEqual(["currentPassword"]);
    await start(password);
    const { secret } = await start(password);
    expect((await refusalOf(turnOnSecondFactor(services, person, wrongCode(secret)))).paths).toEqual([
      "code",
    ]);
    expect(await checkSecondFactor(services, person.user.id, undefined)).toBe(false);

    expect(new Set(await turnOnSecondFactor(services, person, appCode(secret))).size).toBe(10);
    expect(await messageOf(start(password))).toBe("Your second factor is on already.");
    expect(await messageOf(checkSecondFactor(services, person.user.id, typed(appCode(secret))))).toMatch(
      "has been used",
    );
  });

  it("ends other sessions and open links, and voids a session that skipped it", async () => {
    const person = await newPerson(services);
    const [earlier, token] = [await startSession(services, person.user.id), await linkFor(person, "sign-in")];
    const { user, secret } = await enrol(person);
    expect(user.hasSecondFactor).toBe(true);
    expect(await resumeSession(services, earlier)).toBeUndefined();
    expect(await messageOf(signInByLink(services, token, typed(appCode(secret))))).toMatch("has expired");
    expect(await resumeSession(services, await startSession(services, user.id))).toBeUndefined();
  });

  it("waits for a confirmed address where a stranger could have signed up under it", async () => {
    const person = await newPerson(services);
    const unconfirmed = { ...person, user: { ...person.user, isVerified: false } };
    const start = (server) => startSecondFactorSetup(server, unconfirmed, "", "client");
    expect(await messageOf(start({ ...services, mailer: {} }))).toMatch("First confirm your address");
    expect((await start(services)).secret).toHaveLength(32);
  });
});

describe("a code of the app", () => {
  it("may be one step early or late, and no more", async () => {
    const { secret, check } = await enrol(await newPerson(services));
    for (const steps of [-2, 2]) expect(await messageOf(check(appCode(secret, steps)))).toMatch("is wrong");
    for (const steps of [-1, 0, 1]) expect(await check(appCode(secret, steps))).toBe(true);
  });

  it("works once, even in a race, and outdates the earlier ones", async () => {
    const { secret, check } = await enrol(await newPerson(services));
    const code = appCode(secret);
    expect(await outcomesOf([check(code), check(code)])).toEqual(["accepted", "validation_failed"]);
    expect(await messageOf(check(appCode(secret, -1)))).toMatch("has been used");
    wait(30);
    expect(await messageOf(check(code))).toMatch("has been used");
  });

  it("may be typed with a space or in full-width digits, and anything else is only wrong", async () => {
    const { secret, check } = await enrol(await newPerson(services));
    expect(await check(appCode(secret).replace(/^.../, " $& "))).toBe(true);
    expect(await check(appCode(secret, 1).replace(/\d/g, (digit) => "０１２３４５６７８９"[digit]))).toBe(
      true,
    );
    for (const code of ["12345", "ääääää", "a\0\ud800", "\0".repeat(100)])
      expect((await refusalOf(check(code))).paths).toEqual(["code"]);
  });

  it("can be guessed 5 times in 15 minutes and 20 in a day, from all clients together", async () => {
    const { secret, check, recoveryCodes } = await enrol(await newPerson(services));
    for (let round = 0; round < 4; round++) {
      const burst = Array.from({ length: 8 }, () => check(wrongCode(secret), randomUUID()));
      expect((await outcomesOf(burst)).filter((code) => code !== "rate_limited")).toHaveLength(5);
      expect(await messageOf(check(appCode(secret)))).toMatch("Too many wrong codes:");
      wait(15 * 60);
    }
    expect(await messageOf(check(appCode(secret)))).toMatch("Too many wrong codes in a day");
    expect(await check(recoveryCodes[0])).toBe(true);
    wait(86_400);
    expect(await check(appCode(secret))).toBe(true);
  });
});

describe("a recovery code", () => {
  it("works once, even in a race, and only for its owner", async () => {
    const [person, other] = [await enrol(await newOwner()), await enrol(await newPerson(services))];
    const [first, second] = person.recoveryCodes;
    expect(await messageOf(other.check(first))).toMatch("This recovery code is wrong");
    expect(await outcomesOf([person.check(first), person.check(first)])).toEqual([
      "accepted",
      "validation_failed",
    ]);
    expect(await person.check(second.toUpperCase().replaceAll("-", " "))).toBe(true);
    expect(await countRecoveryCodes(services, person)).toBe(8);
    expect((await listEvents(person.context, { limit: 1 })).data[0].action).toBe(
      "second_factor.recovery_code_used",
    );
  });

  it("cannot be guessed at speed, and the guesser locks only themselves out", async () => {
    const { check, recoveryCodes } = await enrol(await newPerson(services));
    for (let guess = 0; guess < 5; guess++) await refusalOf(check("aaaa-bbbb-cccc-dddd", "stranger"));
    expect((await refusalOf(check(recoveryCodes[0], "stranger"))).code).toBe("rate_limited");
    expect(await check(recoveryCodes[0])).toBe(true);
  });

  it("ends when new ones are made, which takes a code", async () => {
    const person = await enrol(await newPerson(services));
    expect((await refusalOf(renewRecoveryCodes(services, person, typed("")))).code).toBe("code_required");
    const renewed = await renewRecoveryCodes(services, person, typed(appCode(person.secret)));
    expect(await messageOf(person.check(person.recoveryCodes[0]))).toMatch("is wrong");
    expect(await person.check(renewed[0])).toBe(true);
  });

  it("still works once AUTH_SECRET has changed, when the app's codes cannot", async () => {
    const { user, secret, recoveryCodes } = await enrol(await newPerson(services));
    const check = (code) => checkSecondFactor({ ...services, authSecret: "another" }, user.id, typed(code));
    expect(await messageOf(check(appCode(secret)))).toMatch("secret has changed. Use a recovery code");
    expect(await check(recoveryCodes[0])).toBe(true);
  });
});

describe("nothing gets round it", () => {
  const byLink = (token) => (attempt) => signInByLink(services, token, attempt);
  const WAYS_IN = {
    "the password":
      ({ user }) =>
      (attempt) =>
        signInByPassword(services, { email: user.email, password }, attempt),
    "a sign-in link": async (person) => byLink(await linkFor(person, "sign-in")),
    "the link of a new organization": async ({ user }) =>
      byLink(
        tokenIn(
          (await provisionOrganization(services, { name: "A", email: user.email, country: "FI" })).signInUrl,
        ),
      ),
    async "a password reset"(person) {
      const token = await linkFor(person, "reset-password");
      return (attempt) => resetPassword(services, { token, newPassword }, attempt);
    },
  };

  it.each(Object.keys(WAYS_IN))("%s changes nothing without a code, and signs in with one", async (way) => {
    const person = await enrol(await withPassword(await newPerson(services)), password);
    const enter = await WAYS_IN[way](person);
    expect((await refusalOf(enter(typed(" ")))).code).toBe("code_required");
    expect((await refusalOf(enter(typed(wrongCode(person.secret))))).paths).toEqual(["code"]);
    expect(await sql`select id from sessions where user_id = ${person.user.id}`).toEqual([
      { id: person.sessionId },
    ]);
    expect(await checkPassword(services, { email: person.user.email, password }, "client")).toBe(
      person.user.id,
    );

    const session = await resumeSession(services, await enter(typed(appCode(person.secret))));
    expect(session.user).toMatchObject({ id: person.user.id, hasSecondFactor: true });
  });

  it("a wrong password is not told of it, and uses up no code", async () => {
    const { user, secret, check } = await enrol(await newPerson(services));
    const attempt = signInByPassword(services, { email: user.email, password }, typed(appCode(secret)));
    expect((await refusalOf(attempt)).code).toBe("unauthenticated");
    expect(await check(appCode(secret))).toBe(true);
  });

  it("it outlasts the confirming and the claiming of an address", async () => {
    const person = await enrol(await newPerson(services));
    const { id, email } = person.user;
    for (const prove of [
      async () => verifyEmail(services, await linkFor(person, "verify-email")),
      () => provisionOrganization(services, { name: "A", email, country: "FI" }),
    ]) {
      await sql`update users set email_verified_at = null, made_from_passed_link = true where id = ${id}`;
      await prove();
      expect((await refusalOf(signInByLink(services, await linkFor(person, "sign-in")))).code).toBe(
        "code_required",
      );
    }
  });
});

describe("an organization that requires it", () => {
  const isClosedTo = async (session, { organizationId }) =>
    expect(await resume(session)).toEqual({
      sessionId: session.sessionId,
      user: expect.anything(),
      secondFactorRequiredBy: organizationId,
    });

  it("needs an owner who has one", async () => {
    const owner = await newOwner();
    const admin = await enrol(await newPerson(services, owner.context, "admin"));
    const require = ({ context }) => setSecondFactorRule(context, { required: true });
    expect(await messageOf(require(owner))).toMatch("First turn on your own");
    expect(await messageOf(require(admin))).toBe("Only an owner can do this.");
  });

  it("closes to a session that was open, and to one begun by a link, until the member has one", async () => {
    const { context } = await enrol(await newOwner());
    const member = await newPerson(services, context, "member");
    await setSecondFactorRule(context, { required: true });
    await isClosedTo(member, context);
    await isClosedTo({ sessionId: await signInByLink(services, await linkFor(member, "sign-in")) }, context);

    const enrolled = await enrol(member);
    expect(enrolled.context.standing).toBe("member");
    expect((await refusalOf(turnOffSecondFactor(services, enrolled, typed("")))).code).toBe("code_required");
    await turnOffSecondFactor(services, enrolled, typed(appCode(enrolled.secret)));
    await isClosedTo(member, context);

    await setSecondFactorRule(context, { required: false });
    expect((await resume(member)).context.standing).toBe("member");
    expect((await listEvents(context, { limit: 4 })).data.map(({ action }) => action)).toEqual([
      "organization.second_factor_optional",
      "second_factor.turned_off",
      "second_factor.turned_on",
      "organization.second_factor_required",
    ]);
  });

  it("is not opened by an invitation, and closes no other organization", async () => {
    const [{ context }, guest] = [await enrol(await newOwner()), await newOwner()];
    const { url } = await invite(context, { email: guest.user.email, role: "admin" });
    await setSecondFactorRule(context, { required: true });
    await acceptInvitation(services, guest, tokenIn(url));
    await isClosedTo(guest, context);
    await openOrganization(services.db, guest, guest.context.organizationId);
    expect((await resume(guest)).context.standing).toBe("owner");
  });
});

it("the database holds neither secret nor codes, and an organization cannot read even what it does hold", async () => {
  const { user, context, secret, recoveryCodes } = await enrol(await newOwner());
  const [row] = await sql`select * from second_factors where user_id = ${user.id}`;
  const stored = JSON.stringify(row) + Buffer.from(row.encrypted_secret, "base64").toString("latin1");
  const response = await streamResponse(await downloadData(context), services.log);
  const downloaded = Buffer.concat(
    Object.values(unzip(Buffer.from(await response.arrayBuffer()))),
  ).toString();

  expect(downloaded).toContain(user.email);
  for (const text of [secret, ...recoveryCodes]) expect(stored + downloaded).not.toContain(text);
  for (const text of [row.encrypted_secret, ...row.recovery_code_hashes])
    expect(downloaded).not.toContain(text);
  await expect(context.transaction((tx) => tx.execute("table second_factors"))).rejects.toMatchObject({
    cause: { message: expect.stringContaining("permission denied") },
  });
});

it("the operator removes it, which signs the lost phone out and is in the audit log", async () => {
  const person = await enrol(await newOwner());
  await resetSecondFactor(services, person.user.email);
  expect(await resume(person)).toBeUndefined();
  expect((await listEvents(person.context, { limit: 1 })).data).toMatchObject([
    { action: "second_factor.reset", actor: { type: "system" }, subjectId: person.user.id },
  ]);
  const session = await resumeSession(
    services,
    await signInByLink(services, await linkFor(person, "sign-in")),
  );
  expect(session.user.hasSecondFactor).toBe(false);
  expect(await messageOf(resetSecondFactor(services, person.user.email))).toBe(
    "This account has no second factor.",
  );
  expect(await messageOf(resetSecondFactor(services, "nobody@example.com"))).toBe(
    "There is no such account.",
  );
});
