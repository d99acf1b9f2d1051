import { organizationOperations } from "@/lib/server/api/operations/organization";
import { route } from "@/lib/server/http/route";
import { getOrganization, updateOrganization } from "@/lib/sales/organization-settings";

export const GET = route(organizationOperations.get, getOrganization);
export const PATCH = route(organizationOperations.update, (context, { body }) =>
  updateOrganization(context, body),
);
