import { organizationOperations } from "@/lib/api/operations/organization";
import { route } from "@/lib/http/route";
import { closeOrganization } from "@/lib/organizations/change-status";

export const POST = route(organizationOperations.close, closeOrganization);
