import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { checkPassword } from "@/lib/accounts/auth/passwords";
import { resumeSession, startSession } from "@/lib/accounts/auth/sessions";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { newPerson } from "@/test/people";
import { refusalOf } from "@/test/refusal";
import { attemptJobs } from "@/test/run-jobs";
import { newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { acceptAsNewcomer, acceptInvitation, previewInvitation } from "./accept-invitation";
import { changeRole, removeMember } from "./members";
import { invite, listInvitations, revokeInvitation } from "./invitations";

const password = "a long enough password";
const newAddress = () => `${randomUUID()}@example.com`;
const tokenIn = (text) => /token=(\w+)/.exec(text)[1];
const codeOf = async (work) => (await refusalOf(work)).code;
const newOwner = async (services) => newPerson(services, await newOrganization(services), "owner");

async function signUpWith(services, token) {
  const email = await acceptAsNewcomer(services, { token, name: "Newcomer", password });
  const userId = await checkPassword(services, { email, password }, email);
  return resumeSession(services, await startSession(services, userId));
}

describe("with no mail and sign-up closed", async () => {
  const services = await openTestServices({ SIGN_UP: "closed" });
  const { context } = await newOwner(services);

  async function invited(email = newAddress(), role = "member", by = context) {
    const invitation = await invite(by, { email, role });
    return { ...invitation, token: tokenIn(invitation.url) };
  }

  it("the link makes an account once, and proves nothing about its address", async () => {
    const { email, token } = await invited(newAddress(), "accountant");
    expect(JSON.stringify(await services.db.$client`select * from invitations`)).not.toContain(token);
    const session = await signUpWith(services, token);
    expect(session).toMatchObject({
      user: { email, isVerified: false },
      context: { standing: "accountant" },
    });
    expect(await codeOf(acceptInvitation(services, session, token))).toBe("not_found");

    // The inviter may have used the link, so what they set up must not open what the address gets later.
    await provisionOrganization(services, { name: "Theirs", email, country: "FI" });
    expect(await resumeSession(services, session.sessionId)).toBeUndefined();
    expect(await checkPassword(services, { email, password }, email)).toBeUndefined();
  });

  it("the link opens no existing account, and serves no other address", async () => {
    const [invitee, stranger] = [await newPerson(services), await newPerson(services)];
    const { token } = await invited(invitee.user.email);
    expect(await codeOf(signUpWith(services, token))).toBe("conflict");
    expect(await codeOf(acceptInvitation(services, stranger, token))).toBe("forbidden");

    const twice = await Promise.allSettled([1, 2].map(() => acceptInvitation(services, invitee, token)));
    expect(twice.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["not_found"]);
    expect((await resumeSession(services, invitee.sessionId)).context.standing).toBe("member");
    expect((await refusalOf(invited(invitee.user.email))).paths).toEqual(["email"]);
  });

  it("an invitation ends when it is revoked, replaced or a week old", async () => {
    const [revoked, replaced] = [await invited(), await invited()];
    const latest = await invited(replaced.email);
    await revokeInvitation(context, revoked.id);
    for (const { token } of [revoked, replaced])
      expect(await codeOf(signUpWith(services, token))).toBe("not_found");
    expect(await previewInvitation(services, latest.token)).toMatchObject({ hasAccount: false });
    services.setClock("2026-03-12T10:00:00Z");
    expect(await codeOf(signUpWith(services, latest.token))).toBe("not_found");
    expect(await listInvitations(context)).toMatchObject([{ id: latest.id, expired: true }]);
  });

  it("nobody keeps an invitation open that they could no longer make", async () => {
    const inviter = await newPerson(services, context, "owner");
    const made = [
      await invited(undefined, "owner", inviter.context),
      await invited(undefined, "admin", inviter.context),
    ];
    const areOpen = () =>
      Promise.all(made.map(({ token }) => previewInvitation(services, token).then(Boolean)));
    await changeRole(context, inviter.user.id, { role: "admin" });
    expect(await areOpen()).toEqual([false, true]);
    expect(await codeOf(invited(undefined, "owner", inviter.context))).toBe("forbidden");
    await removeMember(context, inviter.user.id);
    expect(await areOpen()).toEqual([false, false]);
  });

  it("an organization makes 50 a day, even in a burst", async () => {
    const owner = await newOwner(services);
    const burst = await Promise.allSettled(
      Array.from({ length: 52 }, () => invited(undefined, "member", owner.context)),
    );
    expect(burst.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["rate_limited", "rate_limited"]);
  });
});

describe("with mail", async () => {
  const resend = await startResend();
  const services = await openTestServices(resend.settings);

  it("the link goes only to the address, and proves it", async () => {
    const [{ context }, email] = [await newOwner(services), newAddress()];
    expect(await invite(context, { email, role: "admin" })).not.toHaveProperty("url");
    await attemptJobs(services);
    expect(resend.accepted).toMatchObject([{ to: [email], text: expect.stringContaining("as an admin") }]);
    expect((await listEmails(context, { limit: 1 })).data).toEqual([]);
    expect((await signUpWith(services, tokenIn(resend.accepted[0].text))).user.isVerified).toBe(true);
  });

  it("someone whose own address is unconfirmed invites nobody", async () => {
    const { user, context } = await newOwner(services);
    await services.db.$client`update users set email_verified_at = null where id = ${user.id}`;
    expect(await codeOf(invite(context, { email: newAddress(), role: "member" }))).toBe("forbidden");
  });
});
