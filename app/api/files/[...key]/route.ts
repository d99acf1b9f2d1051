import { errorResponse, toUserError } from "@/lib/http/responses";
import { getServices } from "@/lib/services";
import { serveLink } from "@/lib/storage/serve-link";

export async function GET(request: Request): Promise<Response> {
  const { storage, log } = getServices();
  try {
    return await serveLink(storage, new URL(request.url));
  } catch (error) {
    return errorResponse(toUserError(error, log));
  }
}
