import { z } from "zod";
import { apiKeySchema, createdApiKeySchema, newApiKeySchema } from "@/lib/accounts/api-keys/schemas";
import {
  closingSchema,
  organizationChangesSchema,
  organizationSchema,
} from "@/lib/accounts/organizations/schemas";
import type { Operations } from "../operation";

export const organizationOperations = {
  get: {
    method: "GET",
    path: "/organization",
    summary: "Read the company and its settings",
    response: organizationSchema,
  },
  update: {
    method: "PATCH",
    path: "/organization",
    summary: "Change the company or its settings",
    permission: "manage",
    body: organizationChangesSchema,
    response: organizationSchema,
  },
  close: {
    method: "POST",
    path: "/organization/close",
    summary: "Close the organization. Nothing is deleted, and only the operator can reopen it",
    permission: "own",
    sessionOnly: true,
    withdrawsAccess: true,
    body: closingSchema,
    response: organizationSchema,
  },
} as const satisfies Operations;

export const apiKeyOperations = {
  list: {
    method: "GET",
    path: "/api-keys",
    summary: "List API keys",
    permission: "manage",
    response: z.object({ data: z.array(apiKeySchema) }),
  },
  create: {
    method: "POST",
    path: "/api-keys",
    summary: "Make an API key",
    permission: "manage",
    // Otherwise a leaked key could make another, which would still work after the first is revoked.
    sessionOnly: true,
    body: newApiKeySchema,
    status: 201,
    response: createdApiKeySchema,
    secretField: "key",
  },
  revoke: {
    method: "DELETE",
    path: "/api-keys/{id}",
    summary: "Revoke an API key",
    withdrawsAccess: true,
    permission: "manage",
    response: apiKeySchema,
  },
} as const satisfies Operations;
