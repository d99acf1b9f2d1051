import { organizationOperations } from "@/lib/api/operations/organization";
import { route } from "@/lib/http/route";
import { getOrganization } from "@/lib/organizations/get-organization";
import { updateOrganization } from "@/lib/organizations/update-organization";

export const GET = route(organizationOperations.get, getOrganization);
export const PATCH = route(organizationOperations.update, (context, { body }) =>
  updateOrganization(context, body),
);
