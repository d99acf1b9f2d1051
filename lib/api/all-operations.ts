import type { Operations } from "./operation";
import { customerOperations } from "./operations/customers";
import { exportOperations } from "./operations/exports";
import { invoiceOperations } from "./operations/invoices";
import { jobOperations } from "./operations/jobs";
import { mailOperations } from "./operations/mail";
import { apiKeyOperations, organizationOperations } from "./operations/organization";
import { creditNoteOperations, paymentOperations } from "./operations/payments";

/** The whole API, by subject. A test fails if a route is missing from it. */
export const OPERATIONS: Record<string, Operations> = {
  invoices: invoiceOperations,
  creditNotes: creditNoteOperations,
  payments: paymentOperations,
  exports: exportOperations,
  customers: customerOperations,
  organization: organizationOperations,
  mail: mailOperations,
  jobs: jobOperations,
  apiKeys: apiKeyOperations,
};
