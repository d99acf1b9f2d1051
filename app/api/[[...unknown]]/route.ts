import { notFound } from "@/lib/core/errors";
import { errorResponse } from "@/lib/server/http/responses";

function noSuchRoute(): Response {
  return errorResponse(notFound("route"));
}

export {
  noSuchRoute as DELETE,
  noSuchRoute as GET,
  noSuchRoute as PATCH,
  noSuchRoute as POST,
  noSuchRoute as PUT,
};
