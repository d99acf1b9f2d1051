import type { z } from "zod";

/** One method on one path. The route validates with it, and the OpenAPI document is made from it. */
export interface Operation {
  method: "GET" | "POST" | "PATCH" | "PUT" | "DELETE";
  /** Under /api/v1. */
  path: string;
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** 200 unless it says otherwise. */
  status?: 201 | 202 | 204;
  response?: z.ZodType;
  /** The content types of an answer that is a file. Such an operation stores nothing. */
  produces?: readonly string[];
  /** A field of the answer that is shown once, and so is left out when an Idempotency-Key replays it. */
  secretField?: string;
  /** Closed to API keys. */
  sessionOnly?: true;
}

export type Operations = Record<string, Operation>;

export function isIdempotentPost({ method, produces }: Operation): boolean {
  return method === "POST" && !produces;
}
