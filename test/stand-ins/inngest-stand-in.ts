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

/** Takes events and registrations as Inngest does, and calls functions as its SDK specification describes. */
export async function startInngest() {
  const inngest = { events: [], registrations: [], refused: 0, isDown: false };
  const url = await startStandIn(({ url }, body) => {
    if (inngest.isDown) return (inngest.refused++, [503, { error: "down" }]);
    if (url === "/e/event-key") inngest.events.push(...JSON.parse(body));
    else inngest.registrations.push(JSON.parse(body));
    return [200, { status: 200, ids: [] }];
  });

  /** One request, which runs the first step that `steps` has no result of. */
  function invoke(
    server,
    { name, data },
    { secret = SECRET, at = Date.now(), runId = "run-1", steps = {} } = {},
  ) {
    const event = { data, name };
    const body = canonical({ ctx: { attempt: 0, run_id: runId }, event, events: [event], steps, version: 2 });
    const time = Math.round(at / 1000);
    const signature = `t=${time}&s=${createHmac("sha256", secret)
      .update(body + time)
      .digest("hex")}`;
    return fetch(`${server.url}/api/inngest?fnId=${name.replace("/", "-")}&stepId=step`, {
      method: "POST",
      body,
      headers: { "content-type": "application/json", ...(secret && { "x-inngest-signature": signature }) },
    });
  }

  /** Runs the function of each event that has come, step by step to its end. */
  async function runEvents(server) {
    for (const event of inngest.events.splice(0)) {
      const run = { runId: randomUUID(), steps: {} };
      for (;;) {
        const response = await invoke(server, event, run);
        if (!response.ok) throw new Error(`${event.name}: ${await response.text()}`);
        const answer = await response.json();
        const step = response.status === 206 && answer.find(({ op }) => op === "StepRun");
        if (!step) break;
        run.steps[step.id] = { data: step.data };
      }
    }
  }

  const settings = {
    INNGEST_EVENT_KEY: "event-key",
    INNGEST_SIGNING_KEY: `signkey-test-${SECRET}`,
    INNGEST_BASE_URL: url,
  };
  return Object.assign(inngest, { settings, invoke, runEvents });
}
