import { z } from "zod";

export type AuditAction =
  | `organization.${"created" | "updated"}`
  | `customer.${"created" | "updated" | "archived" | "restored"}`
  | `invoice.${"drafted" | "deleted" | "issued" | "archived"}`
  | `payment.${"recorded" | "reversed"}`
  | "invoice.credited"
  | "export_mapping.updated"
  | `email.${"queued" | "withheld" | "failed" | "sent" | "delivered" | "bounced"}`
  | `api_key.${"created" | "revoked"}`;

export const auditEventSchema = z.object({
  id: z.string(),
  action: z.string().meta({ examples: ["invoice.issued"] }),
  actor: z.object({ type: z.enum(["user", "api_key", "system"]), name: z.string() }),
  details: z.record(z.string(), z.string()),
  createdAt: z.iso.datetime(),
});

export type AuditEvent = z.output<typeof auditEventSchema>;
