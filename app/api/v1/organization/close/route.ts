import { organizationOperations } from "@/lib/server/api/operations/organization";
import { route } from "@/lib/server/http/route";
import { closeOrganization } from "@/lib/accounts/organizations/change-status";

export const POST = route(organizationOperations.close, closeOrganization);
