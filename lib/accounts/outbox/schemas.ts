import { z } from "zod";
import { emailField, optional, text } from "@/lib/core/document/fields";
import { idField, listQueryFields } from "@/lib/core/paging";
import { EMAIL_KINDS } from "@/lib/core/enums";

const MAX_RECIPIENTS = 20;

export const recipientsField = z.preprocess(
  (value) => (typeof value === "string" ? value.split(/[,;\s]+/).filter(Boolean) : value),
  z.array(emailField).max(MAX_RECIPIENTS),
);

export const sendOptionsSchema = z.strictObject({
  to: optional(recipientsField).meta({ description: "Left out, it is the customer's address" }),
  cc: optional(recipientsField).meta({
    description: "Left out together with `to`, it is the customer's `ccEmails`. With `[]`, no copy is sent.",
  }),
  subject: optional(text(500)).meta({ description: "Left out, it is written in the invoice's language" }),
  body: optional(text(20_000)).meta({ description: "Plain text. Left out, it is written likewise." }),
});

export const letterSchema = z.object({
  senderName: z.string(),
  to: z.array(z.string()),
  cc: z.array(z.string()),
  replyTo: z.string().optional(),
  locale: z.string(),
  subject: z.string(),
  body: z.string(),
  link: z.object({ label: z.string(), url: z.string() }).optional(),
});

const EMAIL_STATUSES = ["not_sent", "queued", "failed", "sent", "delivered", "bounced"] as const;

export const emailSchema = z.object({
  id: z.string(),
  kind: z.enum(EMAIL_KINDS),
  subjectId: z.string().meta({ description: "The record that it is about" }),
  status: z
    .enum(EMAIL_STATUSES)
    .meta({ description: "`not_sent` is kept in the outbox, for want of a mail provider" }),
  cause: z.string().nullable().meta({ description: "Why it was not sent, failed or bounced" }),
  ...letterSchema.shape,
  createdAt: z.iso.datetime(),
});

export const emailQuerySchema = z.strictObject({
  limit: listQueryFields.limit,
  cursor: listQueryFields.cursor,
  status: optional(z.enum(EMAIL_STATUSES)),
  subjectId: optional(idField),
});

export type SendOptions = z.output<typeof sendOptionsSchema>;
export type LetterView = z.output<typeof letterSchema>;
export type Email = z.output<typeof emailSchema>;
export type EmailQuery = z.output<typeof emailQuerySchema>;
