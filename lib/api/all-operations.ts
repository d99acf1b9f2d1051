import type { Operations } from "./operation";
import { customerOperations } from "./operations/customers";
import { invoiceOperations } from "./operations/invoices";
import { apiKeyOperations, organizationOperations } from "./operations/organization";

/** The whole API, by subject. A test fails if a route is missing from it. */
export const OPERATIONS: Record<string, Operations> = {
  invoices: invoiceOperations,
  customers: customerOperations,
  organization: organizationOperations,
  apiKeys: apiKeyOperations,
};
