import { z } from "zod";

export const customerLinkSchema = z.object({
  url: z.string().nullable().meta({ description: "Whoever has it can see the invoice and its balance" }),
});

export type CustomerLink = z.output<typeof customerLinkSchema>;
