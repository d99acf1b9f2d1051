import type { Operations } from "./operation";
import { customerOperations } from "./operations/customers";
import { exportOperations } from "./operations/exports";
import { recurringOperations } from "@/lib/server/api/operations/recurring-invoices";
import { customerLinkOperations } from "@/lib/server/api/operations/invoices";
import { overviewOperations } from "@/lib/server/api/operations/reports";
import { invoiceOperations } from "./operations/invoices";
import { jobOperations } from "./operations/jobs";
import { mailOperations } from "./operations/mail";
import { movingOperations } from "./operations/moving";
import { apiKeyOperations, organizationOperations } from "./operations/organization";
import { creditNoteOperations, paymentOperations } from "./operations/payments";
import { productOperations } from "./operations/products";
import { reportOperations } from "./operations/reports";
import { teamOperations } from "./operations/team";

/** The whole API, by subject. A test fails if a route is missing from it. */
export const OPERATIONS: Record<string, Operations> = {
  invoices: invoiceOperations,
  creditNotes: creditNoteOperations,
  payments: paymentOperations,
  reports: reportOperations,
  exports: exportOperations,
  customers: customerOperations,
  products: productOperations,
  moving: movingOperations,
  organization: organizationOperations,
  overview: overviewOperations,
  customerLinks: customerLinkOperations,
  recurringInvoices: recurringOperations,
  mail: mailOperations,
  jobs: jobOperations,
  team: teamOperations,
  apiKeys: apiKeyOperations,
};
