import { z } from "zod";

export const verificationSchema = z.object({
  status: z.enum(["intact", "damaged", "not_archived"]),
  message: z.string(),
  sha256: z.string().nullable().meta({ description: "The hash that was recorded when the PDF was archived" }),
  checkedAt: z.iso.datetime(),
});

export type Verification = z.output<typeof verificationSchema>;

export interface IntegrityFault {
  kind: "file_damaged" | "file_unreadable" | "not_archived" | "gap" | "outside_series";
  organizationId: string;
  invoiceId?: string;
  number?: string;
  seriesId?: string;
  message: string;
}
