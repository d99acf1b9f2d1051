import {
  emailQuerySchema,
  emailSchema,
  letterSchema,
  sendOptionsSchema,
} from "@/lib/accounts/outbox/schemas";
import { pageSchema } from "@/lib/core/paging";
import type { Operations } from "../operation";

export const mailOperations = {
  letter: {
    method: "GET",
    path: "/invoices/{id}/letter",
    summary: "Read the email that an issued invoice would be sent with",
    response: letterSchema,
  },
  sendInvoice: {
    method: "POST",
    path: "/invoices/{id}/send",
    summary: "Email an issued invoice, with its archived file attached",
    body: sendOptionsSchema,
    status: 202,
    response: emailSchema,
  },
  list: {
    method: "GET",
    path: "/emails",
    summary: "List the outbox, newest first",
    query: emailQuerySchema,
    response: pageSchema(emailSchema),
  },
} as const satisfies Operations;
