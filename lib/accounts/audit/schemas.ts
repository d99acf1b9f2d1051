import { z } from "zod";
import { optional, text } from "@/lib/core/document/fields";
import { DOCUMENT_TYPES } from "@/lib/core/document/invoice";
import { idField, listQueryFields } from "@/lib/core/paging";

export type AuditAction =
  | `organization.${"created" | "updated" | "downloaded" | "suspended" | "resumed" | "closed" | "reopened"}`
  | `${"customer" | "product"}.${"created" | "updated" | "archived" | "restored" | "imported"}`
  | `invoice.${"drafted" | "deleted" | "issued" | "archived"}`
  | `payment.${"recorded" | "reversed"}`
  | "invoice.credited"
  | `report_schedule.${"created" | "deleted"}`
  | "export_mapping.updated"
  | `email.${"queued" | "withheld" | "failed" | "sent" | "delivered" | "bounced"}`
  | `link.${"created" | "revoked"}`
  | `recurring.${"created" | "updated" | "deleted"}`
  | "reminder.skipped"
  | `member.${"joined" | "role_changed" | "removed" | "left"}`
  | `invitation.${"created" | "revoked"}`
  | `organization.second_factor_${"required" | "optional"}`
  | `second_factor.${"turned_on" | "turned_off" | "reset" | "recovery_code_used" | "recovery_codes_renewed"}`
  | `api_key.${"created" | "revoked"}`;

/** The events of these topics are shown only to those who may manage the organization. */
export const MANAGERS_TOPICS = ["api_key", "invitation", "second_factor"];

export const auditEventSchema = z.object({
  id: z.string(),
  action: z.string().meta({ examples: ["invoice.issued"] }),
  actor: z.object({
    type: z.enum(["user", "api_key", "system"]),
    name: z
      .string()
      .meta({ description: "That of an API key is empty for a caller who may not list the keys" }),
  }),
  details: z.record(z.string(), z.string()),
  createdAt: z.iso.datetime(),
});

export const loggedEventSchema = auditEventSchema.extend({
  subjectId: z.string(),
  document: z
    .object({ id: z.string(), type: z.enum(DOCUMENT_TYPES), number: z.string().nullable() })
    .nullable()
    .meta({ description: "The subject, where that is an invoice or a credit note" }),
});

export const auditQuerySchema = z.strictObject({
  topic: optional(text(50)).meta({ description: "The part of `action` before its dot, such as `payment`" }),
  subjectId: optional(idField),
  actorId: optional(idField).meta({ description: "The id of a member or of an API key" }),
  limit: listQueryFields.limit,
  cursor: listQueryFields.cursor,
});

export type AuditQuery = z.output<typeof auditQuerySchema>;
export type LoggedEvent = z.output<typeof loggedEventSchema>;
export type AuditEvent = z.output<typeof auditEventSchema>;
