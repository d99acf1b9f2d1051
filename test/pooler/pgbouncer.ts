import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, inject } from "vitest";
import { freePort, scratchFolder } from "../arve-process";

/** A real PgBouncer in transaction mode, before the tests' Postgres. Returns what turns a direct URL into a pooled one. */
export async function startPgBouncer() {
  const direct = new URL(inject("postgresUrl"));
  const [folder, port] = [scratchFolder(), await freePort()];
  writeFileSync(join(folder, "users"), `"${direct.username}" "${decodeURIComponent(direct.password)}"\n`);
  // Fewer backends than an instance has connections, used in rotation, so that whatever relies on a session fails.
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    `[databases]
* = host=${direct.hostname} port=${direct.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${folder}/users
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
`,
  );
  // It refuses to run as root.
  const account = process.getuid() === 0 ? ["--user", "nobody"] : [];
  chmodSync(folder, account.length > 0 ? 0o755 : 0o700);
  const child = spawn("pgbouncer", [...account, join(folder, "pgbouncer.ini")], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  let log = "";
  await new Promise((resolve, reject) => {
    child.stderr.on("data", (text) => (log += text).includes("process up") && resolve());
    child.on("error", (cause) => reject(new Error("Install Debian's pgbouncer.", { cause })));
    child.on("close", () => reject(new Error(`PgBouncer did not start:\n${log}`)));
  });
  afterAll(async () => {
    if (child.kill("SIGKILL")) await once(child, "exit");
    rmSync(folder, { recursive: true });
  });
  return (url) => Object.assign(new URL(url), { port }).href;
}
