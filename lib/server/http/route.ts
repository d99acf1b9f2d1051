import { z } from "zod";
import {
  isAllowedWhileInactive,
  isIdempotentPost,
  type Operation,
  permissionOf,
} from "@/lib/server/api/operation";
import { type Caller, type Context, paced } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { ArveError, notFound } from "@/lib/core/errors";
import { ID_PATTERN } from "@/lib/core/ids";
import { requirePermission } from "@/lib/core/roles";
import { requireActive } from "@/lib/accounts/organizations/status";
import { readJson } from "@/lib/core/read-json";
import { getServices } from "@/lib/platform/services";
import { LONG_BYTES } from "@/lib/core/turns";
import { validate } from "@/lib/core/validate";
import { authenticate } from "./authenticate";
import { runOnce } from "./idempotency";
import { readBody } from "./read-body";
import { errorResponse, toUserError } from "./responses";

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : never;
type PathIds<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & PathIds<Rest>
  : unknown;

type Input<Op extends Operation> = PathIds<Op["path"]> & {
  query: Parsed<Op["query"]>;
  body: Op extends { readsOwnBody: true } ? Uint8Array : Parsed<Op["body"]>;
};
type Output<Op extends Operation> = Op extends { produces: unknown }
  ? Response
  : Op extends { status: 204 }
    ? void
    : Parsed<Op["response"]>;

type Handler<Op extends Operation, Prepared> = (
  context: Context,
  input: Input<Op>,
  prepared: Prepared,
) => Promise<Output<Op>>;
type RouteHandler = (request: Request, segment: { params: Promise<object> }) => Promise<Response>;

const NOTHING = z.strictObject({});

/**
 * Authenticates, validates, honours Idempotency-Key and shapes errors, so a handler only calls its use case.
 * Under such a key the handler holds a connection throughout, so slow work that needs none goes in `prepare`.
 */
export function route<Op extends Operation, Prepared = undefined>(
  operation: Op,
  handler: Handler<Op, Prepared>,
  prepare?: (context: Context, input: Input<Op>) => Promise<Prepared>,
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
        const read = (): Input<Op> => readInput(operation, request, ids, bytes) as Input<Op>;
        const isLong = bytes.length > LONG_BYTES;
        const input =
          isLong && !operation.readsOwnBody ? await services.pacer.run(context.organizationId, read) : read();
        const prepared = (await prepare?.(context, input)) as Prepared;
        // A small upload can unpack to many rows.
        const working = isLong || operation.upload ? paced(context) : context;
        return answer(operation, request, working, input, (joined) => handler(joined, input, prepared));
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
  const query = validate(operation.query ?? NOTHING, queryOf(request));
  if (operation.readsOwnBody) return { ...ids, query, body: bytes };
  const body = validate(operation.body ?? NOTHING, bytes.length > 0 ? readJson(bytes) : {});
  return { ...ids, query, body };
}

async function answer<Op extends Operation>(
  operation: Op,
  request: Request,
  context: Context,
  input: Input<Op>,
  work: (context: Context) => Promise<Output<Op>>,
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
