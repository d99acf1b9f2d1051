import { randomUUID } from "node:crypto";
import { runArve } from "./arve-process";
import { buyer, line, payment, seller } from "./sample-invoice";

export function apiClient(server, key) {
  return async (method, path, body, headers = {}) => {
    const response = await fetch(`${server.url}/api/v1${path}`, {
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      body:
        body === undefined || typeof body === "string" || body instanceof Uint8Array
          ? body
          : JSON.stringify(body),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get("content-type")?.includes("json");
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(bytes.toString()) : undefined,
    };
  };
}

export async function createOrganization(settings, email = `${randomUUID()}@example.com`) {
  const args = ["org", "create", "--name", seller.name, "--email", email, "--country", "FI", "--json"];
  const { status, stdout, stderr } = await runArve(args, settings);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A client for a new organization that is ready to issue invoices. */
export async function newApiClient(server) {
  const api = apiClient(server, (await createOrganization(server.settings)).apiKey);
  await api("PATCH", "/organization", { seller, payment });
  return api;
}

export async function draftOver(api, fields = {}) {
  return (await api("POST", "/invoices", { buyer, lines: [line()], ...fields })).body;
}

export async function issueOver(api, fields) {
  return (await api("POST", `/invoices/${(await draftOver(api, fields)).id}/finalize`)).body;
}
