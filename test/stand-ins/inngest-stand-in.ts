import { createHmac, randomUUID } from "node:crypto";
import { startStandIn } from "./stand-in";

const SECRET = "0123456789abcdef";

/** The signature is of JSON with its keys in order. */
const canonical = (value) =>
  JSON.stringify(value, (_, inner) =>
    inner?.constructor === Object
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner,
  );

/**
 * Takes events and registrations as Inngest does, and calls functions as its SDK specification describes.
 * As `inngest dev`, it needs no key and signs nothing.
 */
export async function startInngest({ isDev = false } = {}) {
  const inngest = { events: [], registrations: [], refused: 0, isDown: false, refusesSync: false };
  const hasFunction = ({ name }) =>
    inngest.registrations
      .at(-1)
      ?.functions.some(({ triggers }) => triggers.some(({ event }) => event === name));
  const url = await startStandIn(({ url, headers }, body) => {
    if (inngest.isDown) return (inngest.refused++, [503, { error: "down" }]);
    if (url === "/fn/register") {
      if (inngest.refusesSync || !(isDev || headers.authorization)) return [401, { error: "Unauthorized" }];
      inngest.registrations.push(JSON.parse(body));
      return [200, { ok: true, modified: true }];
    }
    if (!(isDev ? url.startsWith("/e/") : url === "/e/event-key")) return [404, { error: "Not found" }];
    // An event with no function is accepted, and nothing comes of it.
    inngest.events.push(...JSON.parse(body).filter(hasFunction));
    return [200, { status: 200, ids: [] }];
  });

  /** One request, which runs the first step that `steps` has no result of. */
  function invoke(
    server,
    { name, data },
    { secret = isDev ? "" : SECRET, at = Date.now(), runId = "run-1", steps = {}, headers = {} } = {},
  ) {
    const event = { data, name };
    const body = canonical({ ctx: { attempt: 0, run_id: runId }, event, events: [event], steps, version: 2 });
    const time = Math.round(at / 1000);
    const signature = `t=${time}&s=${createHmac("sha256", secret)
      .update(body + time)
      .digest("hex")}`;
    return (server.fetch ?? fetch)(`${server.url}/api/inngest?fnId=${name.replace("/", "-")}&stepId=step`, {
      method: "POST",
      body,
      headers: {
        "content-type": "application/json",
        ...(secret && { "x-inngest-signature": signature }),
        ...headers,
      },
    });
  }

  /** Each call of what it returns takes the run one step on, and gives that step, or nothing at the end. */
  function startRun(event) {
    const run = { runId: randomUUID(), steps: {} };
    return async function next(server) {
      const response = await invoke(server, event, run);
      if (!response.ok) throw new Error(`${event.name}: ${await response.text()}`);
      const answer = await response.json();
      const step = response.status === 206 && answer.find(({ op }) => op === "StepRun" || op === "Sleep");
      if (!step) return undefined;
      run.steps[step.id] = { data: step.data ?? null };
      return step;
    };
  }

  /** Runs the function of each event that has come, step by step to its end. */
  async function runEvents(server) {
    for (const event of inngest.events.splice(0)) {
      const next = startRun(event);
      while (await next(server));
    }
  }

  const keys = { INNGEST_EVENT_KEY: "event-key", INNGEST_SIGNING_KEY: `signkey-test-${SECRET}` };
  const settings = isDev ? { INNGEST_DEV: url } : { ...keys, INNGEST_BASE_URL: url };
  return Object.assign(inngest, { settings, invoke, startRun, runEvents });
}
