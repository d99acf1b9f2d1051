import { getCustomerFile } from "@/lib/customer-pages/get-customer-page";
import { openRoute } from "@/lib/http/open-route";
import { fileResponse } from "@/lib/http/responses";

export const GET = openRoute<{ token: string; kind: string }>(async (services, _request, { token, kind }) =>
  fileResponse(await getCustomerFile(services, token, kind)),
);
