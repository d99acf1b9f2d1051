import { getCustomerFile } from "@/lib/customer-pages/get-customer-page";
import { clientAddressOf } from "@/lib/http/client-address";
import { openRoute } from "@/lib/http/open-route";
import { fileResponse } from "@/lib/http/responses";

export const GET = openRoute<{ token: string; kind: string }>(
  async (services, { headers }, { token, kind }) => {
    await services.requestLimiter.admit(services, clientAddressOf(headers));
    return fileResponse(await getCustomerFile(services, token, kind));
  },
);
