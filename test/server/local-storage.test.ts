import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openLocalStorage } from "@/lib/server/startup/open-storage";
import { readSettings } from "@/lib/platform/settings/settings";
import { storageContract } from "../storage-contract";
import { openTestServer } from "../test-server";

// The server shares the adapter's folder, and serves its links.
const server = await openTestServer();
const storage = await openLocalStorage(readSettings(server.settings));

describe("the storage contract", () => storageContract(storage, { encryption: "AES-256-GCM" }));

it("a link hands out no byte of a damaged file", async () => {
  const key = "reports/damaged.csv";
  await storage.putOnce(key, Buffer.alloc(500_000, "plain text"), "text/csv");
  const file = join(server.settings.DATA_DIR, "files", key);
  const sealed = readFileSync(file);
  expect(sealed.includes("plain text")).toBe(false);
  sealed[400_000] ^= 1;
  writeFileSync(file, sealed);

  const { url } = await storage.signedLink(key, {
    filename: "a.csv",
    contentType: "text/csv",
    lifeSeconds: 60,
  });
  expect((await (await fetch(url)).json()).error.code).toBe("archive_damaged");
});
