import { randomUUID } from "node:crypto";
import { resumeSession, startSession } from "@/lib/accounts/auth/sessions";
import { newId } from "@/lib/core/ids";

/** Someone with no password, who is signed in and, given a role, is a member of the context's organization. */
export async function newPerson(services, { organizationId } = {}, role = undefined) {
  const sql = services.db.$client;
  const id = newId("usr");
  const email = `${randomUUID()}@example.com`;
  await sql`insert into users (id, email, name, email_verified_at) values (${id}, ${email}, ${role ?? "Someone"}, now())`;
  if (role)
    await sql`insert into memberships (organization_id, user_id, role) values (${organizationId}, ${id}, ${role})`;
  return resumeSession(services, await startSession(services, id));
}
