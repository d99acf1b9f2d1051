import { readFileSync } from "node:fs";

/** The built server's actions by name, each with a page that serves it. */
export function serverActions() {
  const manifest = readFileSync(
    `${import.meta.dirname}/../.next/server/server-reference-manifest.json`,
    "utf8",
  );
  return Object.fromEntries(
    Object.entries(JSON.parse(manifest).node).map(([id, { exportedName, workers }]) => {
      const pages = Object.keys(workers).map((page) => page.replace(/^app|\/\(\w+\)|\/page$/g, "") || "/");
      return [exportedName, { id, page: pages.find((page) => !page.includes("[")) }];
    }),
  );
}

/** Calls one as a browser would. The outcome is "done", or the code of its refusal. */
export async function callAction(server, name, values, headers = {}) {
  const { id, page } = serverActions()[name];
  const response = await fetch(server.url + page, {
    method: "POST",
    redirect: "manual",
    body: JSON.stringify([values]),
    headers: { ...headers, "next-action": id },
  });
  const refusal = /\{"error":\{"code":"(\w+)"/.exec(await response.text())?.[1];
  return {
    outcome: refusal ?? (response.status < 400 ? "done" : response.status),
    cookie: response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; "),
  };
}
