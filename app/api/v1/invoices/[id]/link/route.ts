import { customerLinkOperations } from "@/lib/server/api/operations/invoices";
import {
  getCustomerLink,
  openCustomerLink,
  revokeCustomerLink,
} from "@/lib/sales/customer-pages/customer-link";
import { route } from "@/lib/server/http/route";

export const GET = route(customerLinkOperations.get, (context, { id }) => getCustomerLink(context, id));

export const PUT = route(customerLinkOperations.open, (context, { id }) => openCustomerLink(context, id));

export const DELETE = route(customerLinkOperations.revoke, (context, { id }) =>
  revokeCustomerLink(context, id),
);
