import { importQuerySchema, importResultSchema } from "@/lib/directory/imports/schemas";
import { MAX_FILE_BYTES } from "@/lib/platform/files/upload/schemas";
import type { Operations } from "../operation";

const IMPORT = {
  method: "POST",
  query: importQuerySchema,
  readsOwnBody: true,
  upload: {
    types: ["text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
    maxBytes: MAX_FILE_BYTES,
  },
  response: importResultSchema,
} as const;

/** Moving data in from another program, and out of Arve. */
export const movingOperations = {
  importCustomers: {
    ...IMPORT,
    path: "/imports/customers",
    summary: "Import customers from a CSV or XLSX file",
  },
  importProducts: {
    ...IMPORT,
    path: "/imports/products",
    summary: "Import products from a CSV or XLSX file",
  },
  downloadData: {
    method: "GET",
    path: "/organization/data",
    summary: "Download all of the organization's data",
    produces: ["application/zip"],
    permission: "own",
    sessionOnly: true,
  },
} as const satisfies Operations;
