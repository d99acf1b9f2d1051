import type { z } from "zod";
import type { Permission } from "@/lib/core/roles";

/** One method on one path. The route validates with it, and the OpenAPI document is made from it. */
export interface Operation {
  method: "GET" | "POST" | "PATCH" | "PUT" | "DELETE";
  /** Under /api/v1. */
  path: string;
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The handler gets the raw bytes and validates them itself, in a worker. `body` then only documents them. */
  readsOwnBody?: true;
  /** Of a body that is a file. The content types only describe it, and are not enforced. */
  upload?: { types: readonly string[]; maxBytes: number };
  /** 200 unless it says otherwise. */
  status?: 201 | 202 | 204;
  response?: z.ZodType;
  /** The content types of an answer that is a file. Such an operation stores nothing. */
  produces?: readonly string[];
  /** A field of the answer that is shown once, and so is left out when an Idempotency-Key replays it. */
  secretField?: string;
  /** What the caller must be allowed. Left out, `permissionOf` decides. */
  permission?: Permission;
  /** Closed to API keys. */
  sessionOnly?: true;
  /** It only takes access away, so a person may do it in an organization that is suspended or closed. */
  withdrawsAccess?: true;
}

export type Operations = Record<string, Operation>;

/** A GET, a file and a dry run store nothing, and so only read. All else writes. */
export function permissionOf({ permission, method, produces }: Operation, dryRun = false): Permission {
  return permission ?? (method === "GET" || produces || dryRun ? "read" : "write");
}

/** In a suspended or closed organization, people may still read, and take access away. */
export function isAllowedWhileInactive(operation: Operation): boolean {
  return (
    operation.method === "GET" || permissionOf(operation) === "read" || operation.withdrawsAccess === true
  );
}

export function isIdempotentPost({ method, produces }: Operation): boolean {
  return method === "POST" && !produces;
}
