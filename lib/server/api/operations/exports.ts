import { z } from "zod";
import { exportQuerySchema, mappingChangesSchema, mappingViewSchema } from "@/lib/books/exports/schemas";
import { idField } from "@/lib/core/paging";
import type { Operations } from "../operation";

export const exportOperations = {
  accounting: {
    method: "GET",
    path: "/exports/accounting",
    summary: "Download a period's issued documents for an accountant",
    query: exportQuerySchema,
    produces: [
      "text/csv",
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      "application/json",
      "application/zip",
    ],
  },
  selection: {
    method: "POST",
    path: "/exports/selection",
    summary: "Download the files of chosen issued documents as a zip",
    body: z.strictObject({ invoiceIds: z.array(idField).min(1).max(1000) }),
    produces: ["application/zip"],
  },
  getMapping: {
    method: "GET",
    path: "/exports/mapping",
    summary: "Read the accounts and tax codes for each accounting system, and their defaults",
    response: mappingViewSchema,
  },
  updateMapping: {
    method: "PATCH",
    path: "/exports/mapping",
    summary: "Replace the mapping of each accounting system that is named",
    permission: "manage",
    body: mappingChangesSchema,
    response: mappingViewSchema,
  },
} as const satisfies Operations;
