import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import { describePath } from "../form/form-values";
import { DOCUMENT_WORDS, type EventDetails } from "../invoice-page/timeline";

const listOf = (fields = ""): string => fields.split(/, ?/).map(describePath).join(", ").toLowerCase();

/** For the actions whose names do not say enough by themselves. */
const WORDS: Record<string, (details: EventDetails) => string> = {
  "organization.updated": ({ fields }) => `Settings changed: ${listOf(fields)}`,
  "organization.downloaded": () => "All data downloaded",
  "organization.suspended": ({ reason }) => `Organization suspended: ${reason}`,
  "customer.imported": ({ count }) => `Customers imported: ${count}`,
  "product.imported": ({ count }) => `Products imported: ${count}`,
  "recurring.created": () => "Recurring invoice set up",
  "recurring.updated": () => "Recurring invoice changed",
  "recurring.deleted": () => "Recurring invoice stopped",
  "report_schedule.created": ({ kind, frequency, to }) => `A ${frequency} ${kind} report scheduled for ${to}`,
  "invoice.deleted": ({ buyer }) => `Draft for ${buyer} deleted`,
  "api_key.created": ({ name, access }) => `API key “${name}” made, ${access}`,
  "api_key.revoked": ({ name }) => `API key “${name}” revoked`,
  "invitation.created": ({ email, role }) => `${email} invited as ${role}`,
  "invitation.revoked": ({ email }) => `Invitation of ${email} revoked`,
  "organization.second_factor_required": () => "A second factor required of every member",
  "organization.second_factor_optional": () => "A second factor made optional",
  "second_factor.turned_on": ({ name }) => `${name} turned on a second factor`,
  "second_factor.turned_off": ({ name }) => `${name} turned off their second factor`,
  "second_factor.reset": ({ name }) => `The second factor of ${name} removed by the server's operator`,
  "second_factor.recovery_code_used": ({ name }) => `${name} used a recovery code`,
  "second_factor.recovery_codes_renewed": ({ name }) => `${name} made new recovery codes`,
  "member.joined": ({ name, role }) => `${name} joined as ${role}`,
  "member.role_changed": ({ name, from, role }) => `${name} changed from ${from} to ${role}`,
  "member.removed": ({ name }) => `${name} removed from the team`,
  "member.left": ({ name }) => `${name} left the team`,
};

/** "customer.archived" with a name becomes "Customer “Acme” archived". */
function spellOut(action: string, { name }: EventDetails): string {
  const [topic = "", ...deed] = action.replaceAll("_", " ").split(".");
  return [describePath(topic), name && `“${name}”`, ...deed].filter(Boolean).join(" ");
}

export function describeEvent({ action, details }: AuditEvent): string {
  return (WORDS[action] ?? DOCUMENT_WORDS[action])?.(details) ?? spellOut(action, details);
}
