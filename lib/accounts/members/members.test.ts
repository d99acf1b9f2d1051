import { expect, it } from "vitest";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { openOrganization, resumeSession, startSession } from "@/lib/accounts/auth/sessions";
import { newPerson } from "@/test/people";
import { refusalOf } from "@/test/refusal";
import { newOrganization, openTestServices } from "@/test/services";
import { changeRole, leaveOrganization, listMembers, removeMember } from "./members";
import { addOrganization } from "./own-organizations";

const services = await openTestServices({ SIGN_UP: "closed" });
const contextNow = async ({ sessionId }) => (await resumeSession(services, sessionId)).context;
const codeOf = async (work) => (await refusalOf(work)).code;

/** An organization of just these people, the first of whom must be an owner. */
async function newTeam(...roles) {
  const organization = await newOrganization(services);
  const [founder] = await listMembers(organization);
  const people = [];
  for (const role of roles) people.push(await newPerson(services, organization, role));
  await removeMember(people[0].context, founder.id);
  return people;
}

it("an admin manages everyone but owners, and makes none", async () => {
  const [owner, admin, member] = await newTeam("owner", "admin", "member");
  for (const attempt of [
    () => changeRole(admin.context, owner.user.id, { role: "member" }),
    () => changeRole(admin.context, admin.user.id, { role: "owner" }),
    () => removeMember(admin.context, owner.user.id),
  ])
    expect(await codeOf(attempt)).toBe("forbidden");

  await changeRole(admin.context, member.user.id, { role: "accountant" });
  expect((await contextNow(member)).standing).toBe("accountant");
  await removeMember(admin.context, member.user.id);
  expect(await contextNow(member)).toBeUndefined();
  expect((await listEvents(owner.context, { actorId: admin.user.id, limit: 9 })).data).toMatchObject([
    { action: "member.removed", subjectId: member.user.id },
    { action: "member.role_changed", details: { from: "member", role: "accountant" } },
  ]);
});

it.each([
  ["both leave", (one) => leaveOrganization(one.context)],
  ["both step down", (one) => changeRole(one.context, one.user.id, { role: "admin" })],
  ["each removes the other", (one, other) => removeMember(one.context, other.user.id)],
  ["each demotes the other", (one, other) => changeRole(one.context, other.user.id, { role: "admin" })],
])("one of two owners is left when %s at once", async (_, act) => {
  for (let round = 0; round < 3; round++) {
    const [a, b] = await newTeam("owner", "owner");
    const outcomes = await Promise.allSettled([act(a, b), act(b, a)]);
    expect(outcomes.flatMap(({ reason }) => reason?.code ?? [])).toEqual([
      expect.stringMatching(/conflict|forbidden/),
    ]);
    expect((await listMembers(a.context)).filter(({ role }) => role === "owner")).toHaveLength(1);
  }
});

it("a person switches among their own organizations, and falls back on one when removed", async () => {
  const [person, partner] = await newTeam("owner", "owner");
  const first = person.context.organizationId;
  await addOrganization(services, person, { companyName: "Second", country: "EE" });
  const second = (await contextNow(person)).organizationId;
  expect(second).not.toBe(first);
  expect(await codeOf(openOrganization(services.db, partner, second))).toBe("not_found");

  await openOrganization(services.db, person, first);
  const later = { sessionId: await startSession(services, person.user.id) };
  expect((await contextNow(later)).organizationId).toBe(first);
  await removeMember(partner.context, person.user.id);
  expect((await contextNow(person)).organizationId).toBe(second);
});

it("with sign-up closed, only an owner makes another organization", async () => {
  const [, admin] = await newTeam("owner", "admin");
  expect(await codeOf(addOrganization(services, admin, { companyName: "Mine", country: "EE" }))).toBe(
    "forbidden",
  );
});
