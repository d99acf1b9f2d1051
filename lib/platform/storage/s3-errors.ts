import type { S3ServiceException } from "@aws-sdk/client-s3";
import { ArveError } from "@/lib/core/errors";

/** Errors about the file itself, which no retry can fix. Any other may pass, or be fixed by the operator. */
const FINAL = new Set(["InvalidObjectState", "EntityTooLarge", "KeyTooLongError"]);

/** A policy or a KMS key can shut out one file and leave the rest. */
const MAY_CONCERN_ONE_FILE = /^(?:AccessDenied|KMS\.(?:AccessDenied|Disabled|NotFound|KMSInvalidState))/;

/** Checks the shape and not the class, so that a server with local files need not load the SDK. */
function isS3Refusal(error: unknown): error is S3ServiceException {
  return error instanceof Error && "$fault" in error && "$metadata" in error;
}

export function s3StatusOf(error: unknown): number | undefined {
  return isS3Refusal(error) ? error.$metadata.httpStatusCode : undefined;
}

/** S3's own name for a refusal, such as `NoSuchKey`. */
export function s3CodeOf(error: unknown): string | undefined {
  return isS3Refusal(error) ? error.name : undefined;
}

/** Whether other files are still worth trying after this failure of the store. */
export function mayConcernOneFile({ cause }: ArveError): boolean {
  return MAY_CONCERN_ONE_FILE.test(s3CodeOf(cause) ?? "");
}

/** S3's own words name accounts and keys, so they go to the log as the cause and never to a user. */
export function storageFailure(cause: unknown): ArveError {
  if (FINAL.has(s3CodeOf(cause) ?? "")) {
    const message = "The file store refused this file. The server's log has the cause.";
    return new ArveError("internal_error", message, { cause });
  }
  const message = "The file store is not available. Try again in a moment.";
  return new ArveError("unavailable", message, { cause, retryAfterSeconds: 5 });
}
