import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { newId } from "@/lib/core/ids";
import { runArve } from "../arve-process";
import { configure, newOrganization } from "../services";
import { seller } from "../sample-invoice";
import { CASES } from "./operations";
import { MARK, openWorld } from "./world";

const METRICS_TOKEN = "a-token-for-the-metrics-of-this-test";
const world = await openWorld({ METRICS_TOKEN });
const { server, services, owner, callerWith, any, fresh, fillIn } = world;
const { organizationId } = world.organization;
const sql = services.db.$client;

const arve = (...args) => runArve(args, server.settings);
const json = async (...args) => JSON.parse((await arve(...args, "--json")).stdout);
const outcomeOf = ({ status, body }) => (status < 300 ? "done" : body.error.code);

describe("arve org", () => {
  const REASON = "Unpaid <b>fees</b>. Write to ops@example.com.";
  /** Besides every GET. */
  const LEFT_TO_PEOPLE = [
    "POST /render",
    "POST /invoices/preview",
    "POST /reports",
    "POST /reports/{failedReport}/retry",
    "POST /exports/selection",
    "DELETE /invoices/{issued}/link",
    "DELETE /members/{member}",
    "DELETE /invitations/{invitation}",
    "DELETE /api-keys/{key}",
    "POST /organization/close",
  ];

  it("suspends: people may read and take access away, keys and customers nothing, until it is resumed", async () => {
    const key = await world.withKey("read-write");
    const neighbour = await world.withKey("read-write", await newOrganization(services));
    const { pathname } = new URL((await owner("PUT", `/invoices/${await fresh("issued")}/link`)).body.url);
    const requests = [];
    for (const { request, method, path, body } of CASES)
      requests.push([request, method, await fillIn(path, any), await fillIn(body, any)]);

    const suspended = await json("org", "suspend", organizationId, "--reason", REASON);
    expect(suspended).toMatchObject({ id: organizationId, status: "suspended", suspensionReason: REASON });
    for (const [request, ...call] of requests) {
      const isLeft = call[0] === "GET" || LEFT_TO_PEOPLE.includes(request);
      expect(outcomeOf(await owner(...call)), request).toBe(isLeft ? "done" : "organization_suspended");
      expect((await key(...call)).status, request).toBe(403);
    }
    expect((await key("GET", "/invoices")).body.error.message).toContain(REASON);
    expect(outcomeOf(await neighbour("POST", "/products", { name: "A" }))).toBe("done");
    const { visit } = callerWith({});
    const page = await (await visit(pathname)).text();
    expect(page).toContain("not available at the moment");
    const file = await visit(`/api${pathname}/pdf`);
    expect(file.status).toBe(403);
    expect(page + (await file.text())).not.toMatch(new RegExp(`${MARK}|Unpaid`));

    // The last of the requests closed it.
    expect((await json("org", "resume", organizationId)).status).toBe("closed");
    expect(outcomeOf(await key("GET", "/invoices"))).toBe("organization_closed");
    expect(outcomeOf(await owner("POST", "/products", { name: "A" }))).toBe("organization_closed");
    expect((await visit(`/api${pathname}/pdf`)).status).toBe(200);

    expect((await json("org", "reopen", organizationId)).status).toBe("active");
    expect(outcomeOf(await key("POST", "/products", { name: "A" }))).toBe("done");
  });

  it("is not closed by an owner who has not taken on keeping the invoices", async () => {
    const { status, body } = await owner("POST", "/organization/close", { keepsInvoices: false });
    expect([status, body.error.message]).toEqual([422, expect.stringContaining("your duty")]);
  });

  it("lists by a name or a member, and a name cannot write to the terminal", async () => {
    await any("issued");
    const { data } = await json("org", "list", "--search", owner.user.email.toUpperCase());
    const [{ count }] = await sql`select count(*)::int from invoices where status = 'issued'`;
    expect(data).toMatchObject([
      { id: organizationId, owners: expect.arrayContaining([owner.user.email]), issuedDocuments: count },
    ]);
    await configure(await newOrganization(services), { seller: { ...seller, name: "Odd\u001b[2J\nname" } });
    const { stdout } = await arve("org", "--search", "odd", "--status", "active");
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^ID +STATUS/),
      expect.stringMatching(/Odd \[2J name$/),
      "",
    ]);
  });
});

describe("arve jobs", () => {
  async function failedJob(owning, name, payload = {}) {
    const id = newId("job");
    await sql`
      insert into jobs (id, organization_id, name, payload, state, failures, cause)
      values (${id}, ${owning}, ${name}, ${JSON.stringify(payload)}::text::json, 'failed', 16, 'It broke.')`;
    return id;
  }
  const stateOf = async (id) => (await sql`select state from jobs where id = ${id}`)[0].state;

  it("lists, retries and dismisses the failed work of every organization and of the server", async () => {
    await sql`delete from jobs where state = 'failed'`;
    const other = (await newOrganization(services)).organizationId;
    const ours = await failedJob(organizationId, "send-invitation", { invitationId: "" });
    const theirs = await failedJob(other, "send-invitation", { invitationId: "" });
    const servers = await failedJob(null, "sweep");
    const unknown = await failedJob(other, "from-a-newer-release");

    expect(await json("jobs", "--limit", "3")).toMatchObject({
      total: 4,
      data: [
        { id: unknown },
        { id: servers, organizationId: null },
        { id: theirs, state: "failed", cause: "It broke." },
      ],
    });
    expect(await json("jobs", "dismiss", "--all", "--org", organizationId)).toEqual({
      done: [ours],
      refused: [],
    });
    expect(await arve("jobs", "retry", "--all")).toMatchObject({
      status: 1,
      stdout: "Queued again: 2.\n",
      stderr: expect.stringContaining(`${unknown}: Only a newer release`),
    });
    await vi.waitUntil(
      async () => (await stateOf(theirs)) === "done" && (await stateOf(servers)) === "done",
      {
        timeout: 50_000,
      },
    );
    expect([await stateOf(ours), await stateOf(unknown)]).toEqual(["dismissed", "failed"]);
  });

  it.each([
    [["jobs", "retry"], "Give either the ids of jobs, or --all"],
    [["jobs", "--org", "org_mistyped"], "There is no such organization."],
    [["jobs", "--name", "send-emails"], "send-email"],
    [["org", "suspend", organizationId, "--reason", " "], "reason: This is required."],
  ])("%j is refused", async (args, message) => {
    expect(await arve(...args)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  it("does not set up a mistyped data folder", async () => {
    const DATA_DIR = join(server.settings.DATA_DIR, "mistyped");
    expect((await runArve(["jobs"], { DATA_DIR })).status).toBe(1);
    expect(existsSync(DATA_DIR)).toBe(false);
  });
});

describe("the metrics", () => {
  const scrape = (authorization) => callerWith(authorization ? { authorization } : {}).visit("/api/metrics");

  it("need the token, and no session stands for it", async () => {
    const answers = [
      await scrape(),
      await scrape(`Bearer ${METRICS_TOKEN}x`),
      await owner.visit("/api/metrics"),
    ];
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401]);
  });

  it("count requests by route, and hold nothing of a tenant's", async () => {
    const id = await any("issued");
    await owner("GET", `/invoices/${id}/timeline?${MARK}=1`);
    await owner.visit(`/${MARK}`);
    const response = await scrape(`Bearer ${METRICS_TOKEN}`);
    expect(response.headers.get("content-type")).toContain("version=0.0.4");
    const text = await response.text();
    expect(text).toContain(
      'arve_http_requests_total{method="GET",route="/api/v1/invoices/{id}/timeline",status="422"} 1\n',
    );
    expect(text).toContain("\narve_database_up 1\n");
    expect([MARK, ...world.ids].filter((secret) => text.includes(secret))).toEqual([]);
  });
});
