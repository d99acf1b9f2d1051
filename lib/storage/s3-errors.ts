import { S3ServiceException } from "@aws-sdk/client-s3";
import { ArveError } from "@/lib/errors";

// S3 answers some of these with 400, and can answer any of them inside a 200 that it has already begun.
const PASSING =
  /Throttl|SlowDown|RequestTimeout|InternalError|KMSInternal|KeyUnavailable|DependencyTimeout|ExpiredToken|BadDigest|ConditionalRequestConflict|OperationAborted/;

export function statusOf(error: unknown): number | undefined {
  return error instanceof S3ServiceException ? error.$metadata.httpStatusCode : undefined;
}

/** S3's own name for a refusal, such as `NoSuchKey`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof S3ServiceException ? error.name : undefined;
}

function mayPass(error: unknown): boolean {
  const status = statusOf(error);
  // With no answer from S3, the network or the source of the credentials has failed.
  if (status === undefined) return true;
  return status === 429 || (status >= 500 && status !== 501) || PASSING.test(codeOf(error) ?? "");
}

/** S3's own words name accounts and keys, so they go to the log as the cause and never to a user. */
export function storageFailure(cause: unknown): ArveError {
  if (mayPass(cause)) {
    const message = "The file store is not answering. Try again in a moment.";
    return new ArveError("unavailable", message, { cause, retryAfterSeconds: 5 });
  }
  const message = `The file store refused the request (${codeOf(cause)}). The server's log has the cause.`;
  return new ArveError("internal_error", message, { cause });
}
