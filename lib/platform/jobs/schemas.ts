import { z } from "zod";
import { optional } from "@/lib/core/document/fields";
import { idField, listQueryFields } from "@/lib/core/paging";

export const jobSchema = z.object({
  id: z.string(),
  title: z.string().meta({ examples: ["Sending an email"] }),
  subjectId: z.string().nullable().meta({ description: "The record that it is about" }),
  status: z
    .enum(["pending", "done", "failed", "dismissed"])
    .meta({ description: "A pending job is tried until it is done or has failed" }),
  failures: z.int(),
  cause: z.string().nullable().meta({ description: "Why the last attempt failed" }),
  createdAt: z.iso.datetime(),
});

export const jobQuerySchema = z.strictObject({
  limit: listQueryFields.limit,
  cursor: listQueryFields.cursor,
  status: optional(z.enum(["pending", "failed"])),
  subjectId: optional(idField),
});

export type JobSummary = z.output<typeof jobSchema>;
export type JobQuery = z.output<typeof jobQuerySchema>;
