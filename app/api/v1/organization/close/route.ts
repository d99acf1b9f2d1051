import { closeOrganization } from "@/lib/accounts/organizations/change-status";
import { getOrganization } from "@/lib/sales/organization-settings";
import { organizationOperations } from "@/lib/server/api/operations/organization";
import { route } from "@/lib/server/http/route";

export const POST = route(organizationOperations.close, async (context) => {
  await closeOrganization(context);
  return getOrganization(context);
});
