import { getServices, type Services } from "@/lib/platform/services";
import { errorResponse, toUserError } from "./responses";

/** A route that takes no API key or session, and so must check for itself whatever its caller shows. */
export function openRoute<Params>(
  handler: (services: Services, request: Request, params: Params) => Promise<Response>,
): (request: Request, segment: { params: Promise<Params> }) => Promise<Response> {
  return async (request, { params }) => {
    const services = getServices();
    try {
      return await handler(services, request, await params);
    } catch (error) {
      return errorResponse(toUserError(error, services.log));
    }
  };
}
