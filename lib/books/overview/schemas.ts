import { z } from "zod";
import { emailSchema } from "@/lib/accounts/outbox/schemas";
import { invoiceSummarySchema } from "@/lib/sales/invoices/schemas";
import { jobSchema } from "@/lib/platform/jobs/schemas";
import { overviewFiguresSchema } from "@/lib/sales/payments/schemas";

export const overviewSchema = overviewFiguresSchema.extend({
  attention: z
    .object({
      overdue: z.array(invoiceSummarySchema).meta({ description: "The longest overdue" }),
      bounces: z.array(emailSchema).meta({ description: "Of the last 30 days, unless sent again since" }),
      failedJobs: z.array(jobSchema),
    })
    .meta({ description: "At most five of each" }),
  checklist: z.object({
    company: z.boolean(),
    bankAccount: z.boolean(),
    customer: z.boolean(),
    invoice: z.boolean(),
  }),
});

export type Overview = z.output<typeof overviewSchema>;
