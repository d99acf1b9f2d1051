import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { serverActions } from "../server-actions";
import { newOrganization } from "../services";
import { CASES } from "./operations";
import { MARK, openWorld } from "./world";

const world = await openWorld({ SIGN_UP: "closed" });
const { organization, callerWith, signIn, withKey, any, fresh, fillIn } = world;
const neighbour = await newOrganization(world.services);
const strict = await newOrganization(world.services);
await world.services.db.$client`
  update organizations set requires_second_factor = true where id = ${strict.organizationId}`;

// One of the operations closes the organization.
afterEach(() => world.services.db.$client`update organizations set closed_at = null`);

async function newCallers() {
  return {
    owner: await signIn("owner"),
    admin: await signIn("admin"),
    member: await signIn("member"),
    accountant: await signIn("accountant"),
    "read-write key": await withKey("read-write"),
    "read-only key": await withKey("read-only"),
    "lacks the second factor": await signIn("owner", strict),
    "another organization": await signIn("owner", neighbour),
    "in no organization": await signIn(),
    nobody: callerWith({}),
    "wrong key": callerWith({ authorization: `Bearer arve_${await any("key")}_${"0".repeat(64)}` }),
  };
}
const callers = await newCallers();

async function byCaller(outcomeOf, among = callers) {
  const outcomes = {};
  for (const [name, caller] of Object.entries(among)) outcomes[name] = await outcomeOf(name, caller);
  return outcomes;
}
const isSignedOut = (name) => /key|nobody/.test(name);
const leaks = (text) => [MARK, ...world.ids].some((secret) => text.includes(secret));

const APP = join(import.meta.dirname, "../../app");
const filesNamed = (name) => readdirSync(APP, { recursive: true }).filter((file) => file.endsWith(name));
const pathOf = (file) =>
  `/${file}`.replace(/\/\(\w+\)|\/\w+\.tsx?$/g, "").replace(/\[{1,2}\.*(\w+)\]+/g, "{$1}") || "/";
const routeFiles = filesNamed("route.ts").map((file) => ({
  path: pathOf(file),
  methods: [...new Set(readFileSync(join(APP, file), "utf8").match(/\b(GET|POST|PUT|PATCH|DELETE)\b/g))],
}));

const served = [...routeFiles, { path: "/api/health", methods: ["GET"] }];

/** These go by a signature or a token, so without one every caller gets the same. */
const OPEN_ROUTES = {
  "GET /api/health": 200,
  "GET /api/metrics": 404,
  "GET /api/v1/openapi.json": 200,
  "GET /api/files/{key}": 403,
  "GET /api/files/report/{id}": 403,
  "GET /api/view/{token}/{kind}": 404,
  "POST /api/webhooks/resend": 404,
  ...Object.fromEntries(["GET", "POST", "PUT"].map((method) => [`${method} /api/inngest`, 404])),
  ...Object.fromEntries(
    ["GET", "POST", "PUT", "PATCH", "DELETE"].map((method) => [`${method} /api/{unknown}`, 404]),
  ),
};

it("every route is both described and tried", async () => {
  const routes = new Set(served.flatMap(({ path, methods }) => methods.map((method) => `${method} ${path}`)));
  const tried = CASES.map(({ method, route }) => `${method} /api/v1${route}`);
  expect(new Set([...tried, ...Object.keys(OPEN_ROUTES)])).toEqual(routes);
  const described = Object.entries((await callers.nobody("GET", "/openapi.json")).body.paths).flatMap(
    ([path, methods]) => Object.keys(methods).map((method) => `${method.toUpperCase()} /api/v1${path}`),
  );
  expect(new Set(described)).toEqual(new Set(tried));
});

it.each(CASES)("$request", async ({ method, path, body, allowed }) => {
  const namesOurRecord = /\{[a-z]\w+\}/.test(JSON.stringify([path, body]));
  const expected = await byCaller((name) => {
    if (name === "another organization") return namesOurRecord ? "not_found" : "done";
    if (name === "nobody" || name === "wrong key") return "unauthenticated";
    return allowed.includes(name) ? "done" : "forbidden";
  });
  const outcomes = await byCaller(async (name, call) => {
    const idOf = method !== "GET" && allowed.includes(name) ? fresh : any;
    const answer = await call(method, await fillIn(path, idOf), await fillIn(body, idOf));
    if (!allowed.includes(name) && leaks(answer.bytes.toString())) return "leak";
    return answer.status < 300 ? "done" : answer.body.error.code;
  });
  expect(outcomes).toEqual(expected);
});

it.each(Object.entries(OPEN_ROUTES))("%s", async (request, status) => {
  const [method, path] = request.replace(/[{}]/g, "").split(" ");
  const outcomes = await byCaller(async (_, { visit }) => (await visit(path, { method })).status);
  expect(outcomes).toEqual(await byCaller(() => status));
});

it("a method that a route lacks is a 405 in the one shape", async () => {
  for (const { path, methods } of served) {
    for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE"].filter(
      (each) => !methods.includes(each),
    )) {
      const response = await callers.owner.visit(path.replace(/[{}]/g, ""), { method });
      expect([method, path, response.status, await response.text(), response.headers.get("allow")]).toEqual([
        ...[method, path, 405],
        expect.stringContaining('{"error":{"code":"method_not_allowed"'),
        expect.stringContaining(methods[0]),
      ]);
    }
  }
});

it("another organization cannot bill our customer", async () => {
  const { body } = CASES.find(({ request }) => request === "POST /invoices");
  const ours = { ...body, buyer: undefined, customerId: await any("customer") };
  expect((await callers["another organization"]("POST", "/invoices", ours)).status).toBe(404);
});

it("a cookie changes nothing from another site, or from a page of another organization", async () => {
  const statusWith = async (headers) =>
    (await callers.owner("POST", "/products", { name: "A" }, headers)).status;
  expect(await statusWith({ origin: "https://elsewhere.example" })).toBe(403);
  expect(await statusWith({ "arve-organization": neighbour.organizationId })).toBe(409);
  expect(await statusWith({ "arve-organization": organization.organizationId })).toBe(201);
});

describe("pages", () => {
  const KINDS = { invoices: "draft", customers: "customer", products: "product", reports: "statement" };
  const textOf = async (caller, path) => (await caller.visit(path)).text();

  it.each(
    filesNamed("page.tsx")
      .filter((file) => file.startsWith("(dashboard)"))
      .map(pathOf),
  )("%s shows outsiders nothing", async (page) => {
    const id = page.includes("{id}") ? await any(KINDS[page.split("/")[1]]) : "no id";
    const path = page.replace("{id}", id);
    expect(leaks((await textOf(callers["another organization"], path)).replaceAll(id, ""))).toBe(false);
    expect((await callers.nobody.visit(path)).headers.get("location")).toBe("/sign-in");
    expect((await callers["lacks the second factor"].visit(path)).headers.get("location")).toBe(
      "/second-factor",
    );
  });

  it("only those who manage keys and invitations are shown them", async () => {
    for (const [kind, path] of [
      ["key", "/settings/api-keys"],
      ["invitation", "/settings/team"],
      ["invitation", "/settings/audit-log?topic=invitation"],
      ["key", "/api/v1/audit-events?topic=api_key"],
    ]) {
      const id = await any(kind);
      const shows = async (role) => (await textOf(callers[role], path)).includes(id);
      expect([await shows("admin"), await shows("member"), await shows("accountant")]).toEqual([
        true,
        false,
        false,
      ]);
    }
  });
});

describe("server actions", () => {
  const password = "a long enough password";
  const [email, token] = ["someone@example.com", "unknown"];
  const { organizationId } = organization;
  const company = { companyName: "Firm", country: "EE" };
  const anyone = (outcome) => () => outcome;
  const signedIn = (outcome, exceptions) => (name) =>
    isSignedOut(name) ? "unauthenticated" : (exceptions?.[name] ?? outcome);
  const membersOnly = signedIn("done", {
    "another organization": "not_found",
    "in no organization": "not_found",
    "lacks the second factor": "not_found",
  });

  /** What each is called with, and what comes of it for each caller. Sign-up is closed, and there is no mail. */
  const ACTIONS = {
    signUpAction: [{ name: "A", email, password, ...company }, anyone("forbidden")],
    signInAction: [{ email, password }, anyone("unauthenticated")],
    signInWithLinkAction: [{ token }, anyone("unauthenticated")],
    requestLinkAction: [{ email, purpose: "sign-in" }, anyone("conflict")],
    verifyEmailAction: [{ token }, anyone("unauthenticated")],
    resetPasswordAction: [{ token, newPassword: password }, anyone("unauthenticated")],
    signOutAction: [{}, anyone("done")],
    changePasswordAction: [{ newPassword: password }, signedIn("done")],
    startSecondFactorAction: [{ currentPassword: "" }, signedIn("done")],
    turnOnSecondFactorAction: [{ code: "123456" }, signedIn("conflict")],
    turnOffSecondFactorAction: [{ code: "123456" }, signedIn("conflict")],
    renewRecoveryCodesAction: [{ code: "123456" }, signedIn("conflict")],
    acceptAsNewcomerAction: [{ token, name: "A", password }, anyone("not_found")],
    acceptInvitationAction: [{ token }, signedIn("not_found")],
    addOrganizationAction: [
      company,
      signedIn("forbidden", {
        owner: "done",
        "another organization": "done",
        "lacks the second factor": "done",
      }),
    ],
    switchOrganizationAction: [{ organizationId }, membersOnly],
    leaveOrganizationAction: [{ organizationId }, membersOnly],
  };

  it("are all tried", () => {
    expect(Object.keys(ACTIONS).sort()).toEqual(Object.keys(serverActions()).sort());
  });

  it.each(Object.keys(ACTIONS))("%s", async (action) => {
    const [values, expectedOf] = ACTIONS[action];
    // There are more callers than one address may have wrong passwords.
    const ownValues = () => (values.email ? { ...values, email: `${randomUUID()}@example.com` } : values);
    const outcomes = await byCaller((_, { act }) => act(action, ownValues()), await newCallers());
    expect(outcomes).toEqual(await byCaller(expectedOf));
  });

  it.each(Object.keys(ACTIONS))("%s survives bad input", async (action) => {
    const [values] = ACTIONS[action];
    const spoiled = Object.keys(values).flatMap((field) =>
      [field.endsWith("assword") ? "" : "a\0\ud800", [1]].map((bad) => ({ ...values, [field]: bad })),
    );
    const { act } = await signIn("owner");
    for (const bad of [null, "text", ...spoiled])
      expect(await act(action, bad), JSON.stringify(bad)).toMatch(/^(?!internal_error)[a-z_]+$/);
  });
});
