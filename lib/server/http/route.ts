import { z } from "zod";
import { requireActive } from "@/lib/accounts/organizations/status";
import { ArveError, notFound } from "@/lib/core/errors";
import { ID_PATTERN } from "@/lib/core/ids";
import { readJson } from "@/lib/core/read-json";
import { requirePermission } from "@/lib/core/roles";
import { LONG_BYTES } from "@/lib/core/turns";
import { validate } from "@/lib/core/validate";
import { type Caller, type Context, paced } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { getServices, type Services } from "@/lib/platform/services";
import {
  isAllowedWhileInactive,
  isIdempotentPost,
  type Operation,
  permissionOf,
} from "@/lib/server/api/operation";
import { authenticate } from "./authenticate";
import { runOnce } from "./idempotency";
import { errorResponse, toUserError } from "./responses";

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : never;
type PathIds<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & PathIds<Rest>
  : unknown;

type HandlerInput<Op extends Operation> = PathIds<Op["path"]> & {
  query: Parsed<Op["query"]>;
  body: Op extends { readsOwnBody: true } ? Uint8Array : Parsed<Op["body"]>;
};
type HandlerOutput<Op extends Operation> = Op extends { produces: unknown }
  ? Response
  : Op extends { status: 204 }
    ? void
    : Parsed<Op["response"]>;

type OperationHandler<Op extends Operation, Prepared> = (
  context: Context,
  input: HandlerInput<Op>,
  prepared: Prepared,
) => Promise<HandlerOutput<Op>>;
type RouteHandler = (request: Request, segment: { params: Promise<object> }) => Promise<Response>;

const NO_FIELDS = z.strictObject({});

/**
 * Authenticates, validates, honours Idempotency-Key and shapes errors, so a handler only calls its use case.
 * With that header the handler runs inside one transaction, so slow work that needs no database goes in `prepare`.
 */
export function route<Op extends Operation, Prepared = undefined>(
  operation: Op,
  handler: OperationHandler<Op, Prepared>,
  prepare?: (context: Context, input: HandlerInput<Op>) => Promise<Prepared>,
): RouteHandler {
  return async (request, { params }) => {
    const services = getServices();
    try {
      const context = await authenticate(services, request);
      await services.requestLimiter.admit(services, context.actor.id);
      authorize(context, operation, request);
      const serve = async (): Promise<Response> => {
        const bytes = await readBody(request, operation.upload?.maxBytes);
        const ids = { ...(await params) };
        const read = (): HandlerInput<Op> => readInput(operation, request, ids, bytes) as HandlerInput<Op>;
        const isLong = bytes.length > LONG_BYTES;
        const input =
          isLong && !operation.readsOwnBody ? await services.pacer.run(context.organizationId, read) : read();
        const prepared = (await prepare?.(context, input)) as Prepared;
        // Large work takes turns on the main thread. Even a small upload can unpack to many rows.
        const working = isLong || operation.upload ? paced(context) : context;
        return answer(operation, request, working, input, (inner) => handler(inner, input, prepared));
      };
      return await (mayBeLong(request) ? services.longRequests(context.organizationId, serve) : serve());
    } catch (error) {
      return errorResponse(toUserError(error, services.log));
    }
  };
}

function mayBeLong({ headers }: Request): boolean {
  return headers.has("transfer-encoding") || Number(headers.get("content-length")) > LONG_BYTES;
}

function queryOf({ url }: Request): Record<string, string> {
  return Object.fromEntries(new URL(url).searchParams);
}

function isDryRun({ query }: Operation, request: Request): boolean {
  const field = query?.shape.dryRun as z.ZodType | undefined;
  return field?.safeParse(queryOf(request).dryRun).data === true;
}

function authorize(
  { actor, standing, organizationState }: Caller,
  operation: Operation,
  request: Request,
): void {
  if (operation.sessionOnly && actor.type !== "user")
    throw new ArveError("forbidden", "An API key cannot do this. Sign in to the dashboard.");
  requirePermission(standing, permissionOf(operation, isDryRun(operation, request)));
  if (actor.type !== "user" || !isAllowedWhileInactive(operation)) requireActive(organizationState);
}

function readInput(
  operation: Operation,
  request: Request,
  ids: Record<string, string>,
  bytes: Buffer,
): object {
  if (!Object.values(ids).every((id) => ID_PATTERN.test(id))) throw notFound("record");
  const query = validate(operation.query ?? NO_FIELDS, queryOf(request));
  if (operation.readsOwnBody) return { ...ids, query, body: bytes };
  const body = validate(operation.body ?? NO_FIELDS, bytes.length > 0 ? readJson(bytes) : {});
  return { ...ids, query, body };
}

async function answer<Op extends Operation>(
  operation: Op,
  request: Request,
  context: Context,
  input: HandlerInput<Op>,
  work: (context: Context) => Promise<HandlerOutput<Op>>,
): Promise<Response> {
  const { status = 200, secretField } = operation;
  const key = request.headers.get("idempotency-key");
  if (key === null || !isIdempotentPost(operation) || isDryRun(operation, request)) {
    const result = await work(context);
    if (result instanceof Response) return result;
    return status === 204 ? new Response(null, { status }) : Response.json(result, { status });
  }

  const body: unknown = input.body;
  const hashable = body instanceof Uint8Array ? { ...input, body: sha256(body) } : input;
  const requestHash = sha256(JSON.stringify([operation.path, hashable]));
  const forReplay = (result: unknown): unknown =>
    secretField ? { ...Object(result), [secretField]: undefined } : result;
  const { result, replayed } = await runOnce(context, { key, requestHash, forReplay }, work);
  return Response.json(result, { status, headers: replayed ? { "Idempotent-Replayed": "true" } : {} });
}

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

const MEGABYTE = 1024 * 1024;
const MAX_BODY_BYTES = 20 * MEGABYTE;

/** Stops reading at the limit, whatever length the request declared. */
export async function readBody(request: Request, limit: number = MAX_BODY_BYTES): Promise<Buffer> {
  const tooLarge = (): ArveError =>
    new ArveError("too_large", `The body is over the limit of ${limit / MEGABYTE} MB.`);
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > limit) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}
