import { checkReady } from "@/lib/health";
import { errorResponse, toUserError } from "@/lib/http/responses";
import { getServices } from "@/lib/services";

export async function GET(): Promise<Response> {
  const services = getServices();
  try {
    await checkReady(services);
    return Response.json({ status: "ok" });
  } catch (error) {
    return errorResponse(toUserError(error, services.log));
  }
}
