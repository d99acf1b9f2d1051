import { execFile, spawn } from "node:child_process";
import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { freePort, scratchFolder } from "../arve-process";

const START_MS = 180_000;
const KMS_KEY = "arve-test-key";

/** One monitor, one OSD in memory and the gateway, with every address on loopback and every path in `folder`. */
function configuration({ folder, fsid, monitor, port }) {
  return `[global]
fsid = ${fsid}
mon host = ${monitor}
public addr = 127.0.0.1
cluster addr = 127.0.0.1
auth cluster required = none
auth service required = none
auth client required = none
ms mon client mode = crc
keyring = ${folder}/keyring
run dir = ${folder}
crash dir = ${folder}
admin socket =
log file =
mon cluster log file = ${folder}/cluster.log
mon data = ${folder}/mon
mon data avail crit = 0
paxos propose interval = 0.05
osd data = ${folder}/osd
osd objectstore = memstore
memstore device bytes = ${2 ** 31}
osd pool default size = 1
osd pool default pg num = 1
osd pool default pgp num = 1
osd pool default pg autoscale mode = off
osd crush chooseleaf type = 0
rgw data = ${folder}/rgw
rgw frontends = beast endpoint=127.0.0.1:${port}
rgw thread pool size = 16
rgw crypt require ssl = false
rgw crypt s3 kms backend = testing
rgw crypt s3 kms encryption keys = ${KMS_KEY}=${randomBytes(32).toString("base64")}
`;
}

function cephIn(folder) {
  const options = { env: { PATH: process.env.PATH, HOME: folder, CEPH_CONF: join(folder, "ceph.conf") } };
  const daemons = [];
  const log = join(folder, "daemons.log");
  const kill = () => daemons.forEach((daemon) => daemon.kill("SIGKILL"));
  const isRunning = ({ exitCode, signalCode }) => exitCode === null && signalCode === null;
  process.once("exit", kill);
  return {
    run: (program, ...args) => promisify(execFile)(program, args, { ...options, timeout: START_MS }),
    async start(program, ...args) {
      const output = openSync(log, "a");
      const daemon = spawn(program, ["-d", ...args], { ...options, stdio: ["ignore", output, output] });
      await once(daemon, "spawn");
      daemons.push(daemon);
    },
    async until(isReady) {
      for (const deadline = Date.now() + START_MS; !(await isReady()); await sleep(200)) {
        if (daemons.every(isRunning) && Date.now() < deadline) continue;
        throw new Error(`radosgw did not start:\n${readFileSync(log, "utf8").slice(-3000)}`);
      }
    },
    async stop() {
      const exits = daemons.filter(isRunning).map((daemon) => once(daemon, "exit"));
      kill();
      await Promise.all(exits);
      rmSync(folder, { recursive: true });
    },
  };
}

/** A real S3 server with a KMS key. Returns the settings that point Arve at it, all but the bucket. */
export async function startRadosgw() {
  const folder = scratchFolder();
  const fsid = randomUUID();
  const monitor = `[v2:127.0.0.1:${await freePort()}]`;
  const port = await freePort();
  const settings = {
    S3_ENDPOINT: `http://127.0.0.1:${port}`,
    S3_FORCE_PATH_STYLE: "true",
    S3_KMS_KEY_ID: KMS_KEY,
    AWS_ACCESS_KEY_ID: "arve-test",
    AWS_SECRET_ACCESS_KEY: randomUUID(),
    AWS_EC2_METADATA_DISABLED: "true",
  };
  writeFileSync(join(folder, "ceph.conf"), configuration({ folder, fsid, monitor, port }));
  for (const name of ["mon", "osd", "rgw"]) mkdirSync(join(folder, name));

  const ceph = cephIn(folder);
  try {
    const map = join(folder, "monmap");
    const osd = randomUUID();
    await ceph.run("monmaptool", "--create", "--fsid", fsid, "--addv", "a", monitor, map);
    await ceph.run("ceph-mon", "--mkfs", "-i", "a", "--monmap", map);
    await ceph.start("ceph-mon", "-i", "a");
    await ceph.run("ceph", "osd", "new", osd);
    await ceph.run("ceph-osd", "--mkfs", "-i", "0", "--osd-uuid", osd);
    await ceph.start("ceph-osd", "-i", "0");
    const keys = ["--access-key", settings.AWS_ACCESS_KEY_ID, "--secret-key", settings.AWS_SECRET_ACCESS_KEY];
    await ceph.run("radosgw-admin", "user", "create", "--uid", "arve", "--display-name", "Arve", ...keys);
    await ceph.start("radosgw");
    await ceph.until(() =>
      fetch(settings.S3_ENDPOINT).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
    return { settings, stop: ceph.stop };
  } catch (error) {
    await ceph.stop();
    if (error.code !== "ENOENT") throw error;
    throw new Error(`${error.path} is missing. Install Debian's radosgw, ceph-mon and ceph-osd.`, {
      cause: error,
    });
  }
}

/** One server for the whole run. Each test file makes its own bucket in it, with `createBucket`. */
export async function setup(project) {
  const { settings, stop } = await startRadosgw();
  project.provide("s3Settings", settings);
  return stop;
}
