import { getCustomerFile } from "@/lib/sales/customer-pages/get-customer-page";
import { clientAddressOf } from "@/lib/server/http/client-address";
import { openRoute } from "@/lib/server/http/route";
import { fileResponse } from "@/lib/server/http/responses";

export const GET = openRoute<{ token: string; kind: string }>(
  async (services, { headers }, { token, kind }) => {
    await services.requestLimiter.admit(services, clientAddressOf(headers));
    return fileResponse(await getCustomerFile(services, token, kind));
  },
);
