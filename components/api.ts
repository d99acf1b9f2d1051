import { ArveError, type ErrorBody } from "@/lib/core/errors";
import type { ActionResult } from "@/lib/server/http/action";

type Method = "GET" | "POST" | "PATCH" | "PUT" | "DELETE";

export type ServerAction<Value = void> = (values: unknown) => Promise<ActionResult<Value>>;

export function unreachableError(cause: unknown): ArveError {
  return new ArveError("unavailable", "Arve cannot be reached. Check your connection and try again.", {
    cause,
  });
}

function fromBody({ code, message, fields }: ErrorBody): ArveError {
  return new ArveError(code, message, { fields });
}

async function readApiError(response: Response): Promise<ArveError> {
  // A proxy's own error page is not JSON.
  if (!response.headers.get("content-type")?.includes("json")) return unreachableError(response.status);
  return fromBody(((await response.json()) as { error: ErrorBody }).error);
}

let intendedOrganization: string | undefined;

/** From now on, the server refuses this tab's requests while any other organization is open. */
export function actOnlyIn(organizationId: string): void {
  intendedOrganization = organizationId;
}

/** Calls the public API as the signed-in person. Any answer but success is thrown as an `ArveError`. */
export async function request(
  method: Method,
  path: string,
  body?: unknown,
  init?: RequestInit,
): Promise<Response> {
  const payload = body === undefined || body instanceof Blob ? body : JSON.stringify(body);
  const headers = new Headers(init?.headers);
  if (intendedOrganization) headers.set("Arve-Organization", intendedOrganization);
  const response = await fetch(`/api/v1${path}`, { method, body: payload, ...init, headers }).catch(
    (cause: unknown) => {
      throw init?.signal?.aborted ? cause : unreachableError(cause);
    },
  );
  if (response.ok) return response;
  throw await readApiError(response);
}

// A POST whose answer was lost may have been carried out, so trying it again carries the same key.
const unansweredKeys = new Map<string, string>();

async function post(path: string, body: unknown): Promise<Response> {
  const signature = JSON.stringify([path, body]);
  const key = unansweredKeys.get(signature) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  unansweredKeys.set(signature, key);
  const response = await request("POST", path, body, { headers: { "Idempotency-Key": key } });
  unansweredKeys.delete(signature);
  return response;
}

export async function api<Answer = unknown>(method: Method, path: string, body?: unknown): Promise<Answer> {
  const isRepeatable = method === "POST" && !(body instanceof Blob);
  const response = await (isRepeatable ? post(path, body) : request(method, path, body));
  return (response.status === 204 ? undefined : await response.json()) as Answer;
}

/** Returns a server action's value, or throws its error as an `ArveError`, as `api` does. */
export async function unwrapAction<Value>(action: Promise<ActionResult<Value>>): Promise<Value> {
  const { value, error } = await action.catch((cause: unknown) => Promise.reject(unreachableError(cause)));
  if (error) throw fromBody(error);
  return value as Value;
}

/** Loads a whole new page, so that nothing typed or cached for one organization is carried into another. */
export function loadFreshPage(path = "/"): void {
  location.assign(path);
}
