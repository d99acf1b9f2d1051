import { z } from "zod";
import { text, withDefault } from "@/lib/core/document/fields";
import { KEY_ACCESSES } from "@/lib/core/roles";

export const newApiKeySchema = z.strictObject({
  name: text(100),
  access: withDefault(z.enum(KEY_ACCESSES), "read-write"),
});

export const apiKeySchema = z.object({
  id: z.string(),
  name: z.string(),
  access: z.enum(KEY_ACCESSES),
  lastFour: z.string(),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
  revokedAt: z.iso.datetime().nullable(),
});

export const createdApiKeySchema = apiKeySchema.extend({
  key: z.string().optional().meta({ description: "Shown this once, and not when the request is repeated" }),
});

export type NewApiKey = z.output<typeof newApiKeySchema>;
export type ApiKey = z.output<typeof apiKeySchema>;
