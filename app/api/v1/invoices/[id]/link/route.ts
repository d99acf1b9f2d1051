import { customerLinkOperations } from "@/lib/api/operations/getting-paid";
import { getCustomerLink, openCustomerLink, revokeCustomerLink } from "@/lib/customer-pages/customer-link";
import { route } from "@/lib/http/route";

export const GET = route(customerLinkOperations.get, (context, { id }) => getCustomerLink(context, id));

export const PUT = route(customerLinkOperations.open, (context, { id }) => openCustomerLink(context, id));

export const DELETE = route(customerLinkOperations.revoke, (context, { id }) =>
  revokeCustomerLink(context, id),
);
