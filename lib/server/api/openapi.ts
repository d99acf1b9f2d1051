import { z } from "zod";
import packageJson from "@/package.json";
import { OPERATIONS } from "./all-operations";
import { isIdempotentPost, type Operation, permissionOf } from "./operation";

type JsonSchema = z.core.JSONSchema.JSONSchema;

const errorSchema = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    retryable: z.boolean(),
    fields: z.array(z.object({ path: z.string(), message: z.string() })),
  }),
});

function toJsonSchema(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const jsonSchema = z.toJSONSchema(schema, {
    io,
    // Answers may gain fields, so a client made from this document must not refuse new ones.
    override: ({ jsonSchema: part }) => {
      if (io === "output" && part.additionalProperties === false) delete part.additionalProperties;
    },
  });
  delete jsonSchema.$schema;
  return jsonSchema;
}

function asJson(schema: z.ZodType, io: "input" | "output"): object {
  return { "application/json": { schema: toJsonSchema(schema, io) } };
}

function asFiles(types: readonly string[]): object {
  return Object.fromEntries(types.map((type) => [type, {}]));
}

function parametersOf(operation: Operation): object[] {
  const text = { type: "string" };
  const query = operation.query && toJsonSchema(operation.query, "input");
  return [
    ...[...operation.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: text,
    })),
    ...Object.entries(query?.properties ?? {}).map(([name, schema]) => ({
      name,
      in: "query",
      required: query?.required?.includes(name) ?? false,
      schema,
    })),
    ...(isIdempotentPost(operation) ? [{ name: "Idempotency-Key", in: "header", schema: text }] : []),
  ];
}

function describeOperation(operation: Operation, tag: string, name: string): object {
  const { summary, body, status = 200, response, produces, sessionOnly } = operation;
  const files = produces && asFiles(produces);
  const sent = body ? asJson(body, "input") : operation.upload && asFiles(operation.upload.types);
  return {
    operationId: `${tag}.${name}`,
    tags: [tag],
    summary,
    "x-permission": permissionOf(operation),
    security: sessionOnly ? [{ session: [] }] : undefined,
    parameters: parametersOf(operation),
    requestBody: sent && { required: true, content: sent },
    responses: {
      [status]: { description: "Done", content: response ? asJson(response, "output") : files },
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [tag, operations] of Object.entries(OPERATIONS)) {
    for (const [name, operation] of Object.entries(operations)) {
      (paths[operation.path] ??= {})[operation.method.toLowerCase()] = describeOperation(
        operation,
        tag,
        name,
      );
    }
  }
  return {
    openapi: "3.1.0",
    info: { title: "Arve", version: packageJson.version, license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/api/v1" }],
    security: [{ apiKey: [] }],
    paths,
    components: {
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer" },
        session: { type: "apiKey", in: "cookie", name: "authjs.session-token" },
      },
      responses: { Error: { description: "A refusal or a failure", content: asJson(errorSchema, "output") } },
    },
  };
}
