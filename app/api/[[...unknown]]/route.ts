import { notFound } from "@/lib/errors";
import { errorResponse } from "@/lib/http/responses";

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
