import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BAD_ENCODINGS, BAD_IDS, BROKEN_BODIES, edgesOf, NOT_TEXT, toJson, WRONG_TYPES } from "./bad-values";
import { CASES } from "./operations";
import { openWorld } from "./world";

const seed = Number(process.env.BAD_INPUT_SEED ?? 20261221);
/** How many values of each sort a place gets. With 100, it gets them all. */
const depth = Number(process.env.BAD_INPUT_DEPTH ?? 1);
const AT_ONCE = 4;

const { server, owner, any, fresh, fillIn } = await openWorld({ LOG_LEVEL: "error" });
const { paths } = (await owner("GET", "/openapi.json")).body;

let draws = 0;
function some(values) {
  const length = Math.min(depth, values.length);
  return fc.sample(fc.shuffledSubarray(values, { minLength: length, maxLength: length }), {
    seed: seed + draws++,
    numRuns: 1,
  })[0];
}

const variantsOf = (schema) =>
  (schema.anyOf ?? schema.oneOf ?? schema.allOf)?.flatMap(variantsOf) ?? [schema];

/** Every field and list entry that a schema describes, at any depth. */
function placesIn(schema, path = []) {
  const schemas = variantsOf(schema);
  const inner = schemas.flatMap(({ properties = {}, items }) => [
    ...Object.entries(properties).flatMap(([name, field]) => placesIn(field, [...path, name])),
    ...(items ? placesIn(items, [...path, 0]) : []),
  ]);
  return [{ path, schemas, isLeaf: inner.length === 0 }, ...inner];
}

function badValuesFor({ schemas, isLeaf }) {
  return [...some(WRONG_TYPES), ...(isLeaf ? [...NOT_TEXT, ...some(edgesOf(schemas))] : [])];
}

function withValue(whole, [key, ...rest], value) {
  if (key === undefined) return value;
  const part = withValue(whole?.[key], rest, value);
  return key === 0 ? [part] : { ...whole, [key]: part };
}

/** Each is the valid request with one thing spoiled, so that it gets as far in as it can. */
async function badRequestsFor({ method, route, path: template, body: example }) {
  const { parameters, requestBody } = paths[route][method.toLowerCase()];
  const idOf = method === "GET" ? any : fresh;
  const [path, body] = [await fillIn(template, idOf), await fillIn(example, idOf)];
  const valid = { path, body: typeof body === "string" ? body : toJson(body) };
  const withQuery = (pair) => ({ ...valid, path: `${path}${path.includes("?") ? "&" : "?"}${pair}` });
  const spoil = {
    path: () =>
      [...BAD_IDS, ...BAD_ENCODINGS].map((id) => ({ ...valid, path: template.replace(/\{\w+\}/, id) })),
    header: ({ name }) =>
      ["", "ÿ".repeat(255), "k".repeat(256)].map((key) => ({ ...valid, headers: { [name]: key } })),
    query: ({ name, schema }) => {
      const edges = [1, 2, 3].flatMap(() => some(edgesOf(variantsOf(schema))));
      const written = edges.map((value) => encodeURIComponent(toJson(value).replace(/^"|"$/g, "")));
      return [...BAD_ENCODINGS.slice(0, 2), ...new Set(written)].map((value) =>
        withQuery(`${name}=${value}`),
      );
    },
  };
  const schema = requestBody?.content["application/json"]?.schema;
  const spoiledBodies = (schema ? placesIn(schema) : []).flatMap((place) =>
    badValuesFor(place).map((value) => toJson(withValue(body, place.path, value))),
  );
  const brokenBodies = requestBody ? BROKEN_BODIES : method === "GET" ? [] : some(BROKEN_BODIES);
  return [
    withQuery("%00=1&__proto__=1"),
    ...parameters.flatMap((parameter) => spoil[parameter.in](parameter)),
    ...[...spoiledBodies, ...brokenBodies].map((bad) => ({ path, body: bad })),
  ];
}

describe(`bad input never gives a 500 (seed ${seed})`, () => {
  it.each(CASES)(
    "$request",
    async (operation) => {
      const waiting = await badRequestsFor(operation);
      const [faults, logged] = [[], server.output.stderr.length];
      async function work() {
        for (let request = waiting.pop(); request; request = waiting.pop()) {
          const { status, body } = await owner(operation.method, request.path, request.body, request.headers);
          if (status >= 500 || (status >= 400 && !body?.error.message))
            faults.push(`${status} ${request.path.slice(0, 200)} ${String(request.body).slice(0, 1000)}`);
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, work));
      expect(faults, server.output.stderr.slice(logged, logged + 3000)).toEqual([]);
    },
    60_000 * depth,
  );

  it.each([
    "/api/files/*",
    "/api/files/a?expires=*&signature=*",
    "/api/view/*/*",
    "/view/*",
    "/invitation?token=*",
    "/invoices/*",
    "/invoices?search=*&cursor=*",
  ])("GET %s", async (template) => {
    for (const bad of [...BAD_ENCODINGS, ...BAD_IDS]) {
      const path = template.replaceAll("*", bad);
      expect((await owner.visit(path)).status, path).toBeLessThan(500);
    }
  });
});
