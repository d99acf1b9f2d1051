import { once } from "node:events";
import { createServer } from "node:http";

/** A local HTTP server. `answer` returns a status, JSON and headers, or nothing to drop the connection. */
export async function startStandIn(answer) {
  const server = createServer(async (request, response) => {
    const chunks = [];
    // A caller that is killed half-way never ends its request, and so is never answered.
    await new Promise((resolve) => request.on("data", (chunk) => chunks.push(chunk)).on("end", resolve));
    const [status, json, headers] = (await answer(request, Buffer.concat(chunks).toString())) ?? [];
    if (!status) return response.destroy();
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(json));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}
