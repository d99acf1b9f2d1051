import fs, {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { openServices } from "@/lib/server/startup/open-services";
import { closingAfter } from "@/lib/server/startup/closing";
import { openLocalStorage } from "@/lib/server/startup/open-storage";
import { clusterEntriesFromDisk } from "@/lib/platform/backup/entries";
import { createBackup } from "@/lib/platform/backup/backup";
import { readSettings } from "@/lib/platform/settings/settings";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import { explainFailure } from "@/lib/platform/explain-failure";
import { checkReady } from "@/lib/platform/health";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { readFileKeys } from "@/lib/platform/storage/file-keys";
import { dropOldKeys, encryptWithNewKey } from "@/lib/platform/storage/rotate-file-key";
import { verifyAll } from "@/lib/books/verify/verify-all";
import { runArve, scratchFolder } from "../arve-process";
import { createDatabase } from "../database";
import { issue, newOrganization } from "../services";

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));
const newPath = () => join(scratch, randomToken().slice(0, 8));
const KEY = randomToken();

const settingsOf = (DATA_DIR, more) => readSettings({ DATA_DIR, LOG_LEVEL: "silent", ...more });
const opened = (folder, work = () => {}, more = {}) =>
  closingAfter(async (defer) => work(await openServices(settingsOf(folder, more), defer)));
const arve = (DATA_DIR, args, more) => runArve(args, { DATA_DIR, ...more });
const tallyOf = (folder, more) => opened(folder, (services) => verifyAll(services, () => {}), more);

async function archive(services, count = 1) {
  const context = await newOrganization(services);
  const records = [];
  while (records.length < count) records.push(await archiveInvoice(context, (await issue(context)).id));
  return records;
}

function copyOf(folder) {
  const copy = newPath();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

/** Postgres's own files change whenever it is asked anything, so of those only the top is listed. */
function contentsOf(folder) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => !name.startsWith("postgres/cluster/"),
  );
  return names.sort().map((name) => {
    const isRead = !name.startsWith("postgres") && statSync(join(folder, name)).isFile();
    return [name, isRead && sha256(readFileSync(join(folder, name)))];
  });
}

const sound = newPath();
await opened(sound, archive);
const older = copyOf(sound);
const records = await opened(sound, (services) => archive(services, 2));
const WHOLE = { invoices: 3, intact: 3, faults: 0 };
const foreign = newPath();
await opened(foreign, archive);

/** Sets parts aside, with the other folder's in their place, and returns how to put them back. */
function takeAway(folder, parts, other) {
  const moves = parts.map((part) => [join(folder, part), newPath(), part]);
  for (const [path, aside, part] of moves) {
    renameSync(path, aside);
    if (other === "empty folder") mkdirSync(path);
    else if (other === "empty file") writeFileSync(path, "");
    else if (other) cpSync(join(other, part), path, { recursive: true });
  }
  return () => {
    for (const [path, aside] of moves) {
      rmSync(path, { recursive: true, force: true });
      renameSync(aside, path);
    }
  };
}

describe.each(["today's folder", "a folder of version 0.1"])("%s", (age) => {
  const folder = copyOf(sound);
  if (age.includes("0.1")) rmSync(join(folder, "files/key-id"));

  it.each([
    ["no file key", ["secrets/files"], undefined, /secrets\/files is missing/],
    ["an empty file key", ["secrets/files"], "empty file", /secrets\/files is not the key/],
    ["another file key", ["secrets/files"], foreign, /secrets\/files is not the key/],
    ["no secrets", ["secrets"], undefined, /secrets\/files is missing/],
    ["no auth secret", ["secrets/auth"], undefined, /secrets\/auth is missing/],
    ["no password", ["secrets/postgres"], undefined, /secrets\/postgres is missing/],
    ["another password", ["secrets/postgres"], foreign, /secrets\/postgres is not the password/],
    ["no database", ["postgres"], undefined, /holds no database; restore/],
    ["an emptied cluster", ["postgres/cluster"], "empty folder", /holds no database; restore/],
    ["only secrets", ["postgres", "files"], undefined, /holds no database; restore/],
    ["no database or password", ["postgres", "secrets/postgres"], undefined, /holds no database; restore/],
    ["another database", ["postgres", "secrets/postgres"], foreign, /do not belong together/],
    ["an older database", ["postgres"], older, /would give out their numbers again/],
    ["no files", ["files"], undefined, /holds none of them/],
    ["emptied files", ["files"], "empty folder", /holds none of them/],
    ["no files or key", ["files", "secrets/files"], undefined, /holds none of them/],
    ["other files", ["files", "secrets/files"], foreign, /do not belong together/],
  ])("is refused with %s, and left as it was", async (_, parts, other, sentence) => {
    onTestFinished(takeAway(folder, parts, other));
    const before = contentsOf(folder);
    await expect(opened(folder)).rejects.toThrow(sentence);
    expect(contentsOf(folder)).toEqual(before);
    expect(existsSync(join(folder, "postgres/cluster/postmaster.pid"))).toBe(false);
  });

  it("is refused with a new FILE_ENCRYPTION_KEY, or an empty outside database", async () => {
    await expect(opened(folder, undefined, { FILE_ENCRYPTION_KEY: KEY })).rejects.toThrow(/is not the key/);
    const DATABASE_URL = await createDatabase();
    await expect(opened(folder, undefined, { DATABASE_URL })).rejects.toThrow(/do not belong together/);
  });

  it("is whole once every part is back", async () => expect(await tallyOf(folder)).toMatchObject(WHOLE));
});

it("resetting a second factor does not set up a mistyped DATA_DIR", async () => {
  const DATA_DIR = newPath();
  const args = ["user", "reset-second-factor", "--email", "owner@example.com"];
  expect(await runArve(args, { DATA_DIR })).toMatchObject({
    status: 1,
    stderr: `DATA_DIR (${DATA_DIR}) holds no database.\n`,
  });
  expect(existsSync(DATA_DIR)).toBe(false);
});

it("every command refuses, in one sentence", async () => {
  onTestFinished(takeAway(sound, ["secrets/files"]));
  const email = ["--email", "owner@example.com"];
  for (const args of [
    ["org", "create", "--name", "Firm", "--country", "FI", ...email],
    ["user", "link", ...email],
    ["verify"],
    ["backup", newPath()],
    ["repair", foreign],
    ["rotate-file-key"],
  ]) {
    const { status, stderr } = await arve(sound, args);
    expect([args, status, stderr]).toEqual([args, 1, expect.stringMatching(/^\S+files is missing.*\n$/)]);
  }
});

it("a first run that was cut short before the database was made is no loss", async () => {
  const folder = newPath();
  cpSync(join(sound, "secrets"), join(folder, "secrets"), { recursive: true });
  mkdirSync(join(folder, "postgres"));
  writeFileSync(join(folder, "postgres/first-run"), "");
  expect(await tallyOf(folder)).toMatchObject({ invoices: 0 });
  expect(existsSync(join(folder, "postgres/first-run"))).toBe(false);
});

describe("arve reset", () => {
  it("replaces a lost password and auth secret, but not under a running server", async () => {
    const folder = copyOf(sound);
    const refused = await opened(folder, () => arve(folder, ["reset", "database-password"]));
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("Postgres is running") });
    takeAway(folder, ["secrets/postgres", "secrets/auth"]);
    for (const part of ["database-password", "auth-secret"]) {
      expect(await arve(folder, ["reset", part])).toMatchObject({ status: 0, stderr: "" });
    }
    expect(await tallyOf(folder)).toMatchObject(WHOLE);
  });

  it.each(["auth-secret", "files", "to-older-database"])("%s leaves a sound folder alone", async (part) => {
    const before = contentsOf(sound);
    expect((await arve(sound, ["reset", part])).stderr).toContain("nothing was changed");
    expect(contentsOf(sound)).toEqual(before);
  });

  it("goes on with an older database", async () => {
    const folder = copyOf(older);
    takeAway(folder, ["files"], sound);
    expect(await arve(folder, ["reset", "to-older-database"])).toMatchObject({ status: 0 });
    expect(await tallyOf(folder)).toMatchObject({ invoices: 1, faults: 0 });
  });

  it("goes on without the key, and the files come back when it turns up", async () => {
    const folder = copyOf(sound);
    takeAway(folder, ["secrets/files"]);
    expect(await arve(folder, ["reset", "files"])).toMatchObject({ status: 0 });
    expect(await tallyOf(folder)).toMatchObject({ faults: 3 });
    const aside = join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("set-aside")),
    );
    const FILE_ENCRYPTION_KEY_PREVIOUS = readFileSync(join(sound, "secrets/files"), "utf8");
    expect(await arve(folder, ["repair", aside], { FILE_ENCRYPTION_KEY_PREVIOUS })).toMatchObject({
      status: 0,
    });
    expect(await tallyOf(folder)).toMatchObject(WHOLE);
  });
});

describe("rotating the file key", () => {
  const rotate = (folder, more) => arve(folder, ["rotate-file-key"], more);

  it("moves between a stored key and a setting, and no old key opens anything", async () => {
    const folder = copyOf(sound);
    expect((await opened(folder, () => rotate(folder))).stderr).toContain("Arve is running");
    const stale = await openLocalStorage(settingsOf(folder));

    expect(await rotate(folder, { FILE_ENCRYPTION_KEY: KEY })).toMatchObject({ status: 0, stderr: "" });
    expect(await tallyOf(folder, { FILE_ENCRYPTION_KEY: KEY })).toMatchObject(WHOLE);
    await expect(stale.get(records[0].storageKey)).rejects.toThrow(/another key/);
    await expect(stale.putOnce("reports/late.pdf", Buffer.from("late"))).rejects.toThrow(/another key/);
    await expect(opened(folder)).rejects.toThrow(/set FILE_ENCRYPTION_KEY/);

    expect(await rotate(folder, { FILE_ENCRYPTION_KEY_PREVIOUS: KEY })).toMatchObject({ status: 0 });
    expect(await tallyOf(folder)).toMatchObject(WHOLE);
  });

  it("can be cut short after any file, used as it is, and finished", async () => {
    const folder = newPath();
    for (const part of ["files", "secrets"])
      cpSync(join(sound, part), join(folder, part), { recursive: true });
    const settings = settingsOf(folder);
    const expectReadable = async () => {
      const storage = await openLocalStorage(settings);
      for (const record of records)
        expect(sha256((await storage.get(record.storageKey)).bytes)).toBe(record.sha256);
      await storage.putOnce("reports/meanwhile.pdf", Buffer.from("meanwhile"));
    };
    let cuts = 0;
    for (let isDone = false; !isDone; cuts++) {
      let left = cuts;
      const signal = { throwIfAborted: () => left-- === 0 && AbortSignal.abort("cut").throwIfAborted() };
      const outcome = await encryptWithNewKey(settings, await readFileKeys(settings), signal).catch(
        (why) => why,
      );
      isDone = outcome !== "cut";
      if (isDone) expect(outcome.damaged).toEqual([]);
      await expectReadable();
    }
    expect(cuts).toBeGreaterThan(3);

    const putBack = takeAway(folder, ["secrets/files"]);
    await expect(openLocalStorage(settings)).rejects.toThrow(/unfinished, and needs both keys/);
    putBack();
    await dropOldKeys(settings, join(folder, "files"));
    await expectReadable();
    expect(readdirSync(join(folder, "secrets")).sort()).toEqual(["auth", "files", "postgres"]);
    expect(readFileSync(join(folder, "secrets/files"))).not.toEqual(
      readFileSync(join(sound, "secrets/files")),
    );
  });
});

describe("backups", () => {
  const backup = newPath();
  const BACKUP_PASSPHRASE = "correct horse battery staple";

  it("an encrypted one is restored only with its passphrase", async () => {
    expect(await arve(sound, ["backup", backup], { BACKUP_PASSPHRASE })).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(readFileSync(backup, "latin1")).toMatch(/^age-encryption.org\/v1\n-> scrypt /);
    const copy = newPath();
    const restore = (settings) => arve(copy, ["restore", backup], settings);
    expect((await restore()).stderr).toContain("is encrypted; set BACKUP_PASSPHRASE");
    expect((await restore({ BACKUP_PASSPHRASE: "another passphrase" })).stderr).toContain("does not open");
    expect(await restore({ BACKUP_PASSPHRASE })).toMatchObject({ status: 0, stderr: "" });
    expect(await tallyOf(copy)).toMatchObject(WHOLE);
  });

  it("damaged files are reported, and put back only from bytes with their hash", async () => {
    const folder = copyOf(sound);
    await arve(folder, ["rotate-file-key"]);
    const [missing, damaged] = records;
    const [pdf, forged, spoiled] = [newPath(), newPath(), newPath()];
    const { bytes } = await (await openLocalStorage(settingsOf(folder))).get(missing.storageKey);
    writeFileSync(pdf, bytes);
    writeFileSync(forged, bytes.fill(0, 100, 200));
    rmSync(join(folder, "files", missing.storageKey));
    writeFileSync(join(folder, "files", damaged.storageKey), "rot");

    const { status, stderr } = await arve(folder, ["backup", spoiled]);
    expect([status, existsSync(spoiled)]).toEqual([1, true]);
    for (const { invoiceId } of records) expect(stderr).toContain(invoiceId);

    const repair = async (...sources) =>
      (await arve(folder, ["repair", ...sources], { BACKUP_PASSPHRASE })).stdout;
    expect(await repair(spoiled, forged, foreign)).toContain("Put back: 0. Still damaged: 2.");
    expect(await repair(pdf, backup)).toContain("Put back: 2. Still damaged: 0.");
    expect(await tallyOf(folder)).toMatchObject(WHOLE);
  });
});

describe("a full disk", () => {
  function leaveFree(megabytes) {
    const disk = { blocks: 1000, bsize: 2 ** 20, bavail: megabytes, files: 0, ffree: 0 };
    const spy = vi.spyOn(fs, "statfsSync").mockReturnValue(disk);
    syncBuiltinESMExports();
    onTestFinished(() => {
      spy.mockRestore();
      syncBuiltinESMExports();
    });
  }
  const explained = (code) => explainFailure(Object.assign(new Error("failed"), { code }));
  const FULL = { code: "unavailable", message: expect.stringContaining("disk is full") };

  it.each(["ENOSPC", "EDQUOT", "53100"])("is named for %s", (code) =>
    expect(explained(code)).toMatchObject(FULL),
  );

  it("is named by health, and when it has stopped Postgres", () =>
    opened(sound, async (services) => {
      expect(explained("ECONNREFUSED").message).toContain("not answering");
      leaveFree(0);
      await expect(checkReady(services)).rejects.toMatchObject(FULL);
      expect(explained("ECONNREFUSED")).toMatchObject(FULL);
    }));

  it("is backed up without Postgres, with all that is only in its log", async () => {
    const [folder, backup, copy] = [copyOf(sound), newPath(), newPath()];
    await opened(folder, async (services) => {
      await archive(services);
      await createBackup(folder, backup, { signal: new AbortController().signal });

      const entries = clusterEntriesFromDisk(folder)[Symbol.asyncIterator]();
      await entries.next();
      await services.db.$client`checkpoint`;
      const readOn = async () => {
        while (!(await entries.next()).done);
      };
      await expect(readOn()).rejects.toThrow(/kept changing/);
    });
    expect(await arve(copy, ["restore", backup])).toMatchObject({ status: 0, stderr: "" });
    expect(await tallyOf(copy)).toMatchObject({ intact: 4, faults: 0 });
  });
});
