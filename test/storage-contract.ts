import { randomBytes, randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import contentDisposition from "content-disposition";
import { expect, it } from "vitest";
import { sha256 } from "@/lib/platform/crypto";

const PDF = "application/pdf";
const DAY = 24 * 60 * 60;
const [FIRST, SECOND] = [Buffer.from("the first"), Buffer.from("the second")];
const LARGE = randomBytes(12 * 2 ** 20 + 1);

const newKey = (folder = "invoices") => `${folder}/org_1/${randomUUID()}.pdf`;

export async function* inChunks(bytes) {
  for (let start = 0; start < bytes.length; start += 100_003) yield bytes.subarray(start, start + 100_003);
}

/** What every adapter must do. Links are followed over HTTP. */
export function storageContract(storage, { encryption }) {
  async function stored(folder) {
    const key = newKey(folder);
    expect(await storage.putOnce(key, FIRST, PDF)).toBe(true);
    return key;
  }
  const linkTo = (key, options) =>
    storage.signedLink(key, { filename: "a.pdf", contentType: PDF, lifeSeconds: 60, ...options });

  it("gives back what was stored, and says how it is encrypted", async () => {
    expect(await storage.get(await stored())).toEqual({ bytes: FIRST, encryption });
    expect([await storage.get(newKey()), await storage.stream(newKey())]).toEqual([undefined, undefined]);
  });

  it("stores an empty file", async () => {
    for (const content of [Buffer.alloc(0), inChunks(Buffer.alloc(0))]) {
      const key = newKey();
      await storage.putOnce(key, content, PDF);
      expect((await storage.get(key)).bytes).toHaveLength(0);
    }
  });

  it("refuses to overwrite, with bytes or with a stream", async () => {
    const key = await stored();
    for (const content of [SECOND, inChunks(SECOND), inChunks(LARGE)])
      expect(await storage.putOnce(key, content, PDF)).toBe(false);
    expect((await storage.get(key)).bytes).toEqual(FIRST);
  });

  it("lets one of many racing writers win", async () => {
    const key = newKey();
    const contents = Array.from({ length: 8 }, (_, index) => Buffer.from(`writer ${index}`));
    const won = await Promise.all(contents.map((content) => storage.putOnce(key, content, PDF)));
    expect(contents.filter((_, index) => won[index])).toEqual([(await storage.get(key)).bytes]);
  });

  it("streams a large file in and out", async () => {
    const key = newKey("reports");
    expect(await storage.putOnce(key, inChunks(LARGE), PDF)).toBe(true);
    const { size, chunks } = await storage.stream(key);
    expect([size, sha256(await buffer(chunks))]).toEqual([LARGE.length, sha256(LARGE)]);
    expect((await storage.get(key)).encryption).toBe(encryption);
    expect(sha256(await buffer((await fetch((await linkTo(key)).url)).body))).toBe(sha256(LARGE));
  });

  it("keeps nothing of a stream that fails, and passes its error on", async () => {
    const [key, failure] = [newKey("reports"), new Error("The report failed.")];
    async function* failing() {
      yield* inChunks(LARGE);
      throw failure;
    }
    await expect(storage.putOnce(key, failing(), PDF)).rejects.toBe(failure);
    expect(await storage.get(key)).toBeUndefined();
  });

  it("deletes a report, twice if asked, and never an invoice", async () => {
    const [report, invoice] = [await stored("reports"), await stored()];
    const { url } = await linkTo(report);
    await storage.delete(report);
    await storage.delete(report);
    expect([await storage.get(report), (await fetch(url)).status]).toEqual([undefined, 404]);
    await expect(storage.delete(invoice)).rejects.toThrow("kept for good");
    expect((await storage.get(invoice)).bytes).toEqual(FIRST);
  });

  it.each(["../a", "reports/../a", "/a", "a b", "счёт.pdf", ""])("refuses the key %j", async (key) => {
    for (const work of [storage.putOnce(key, FIRST, PDF), storage.get(key), linkTo(key)].map((work) =>
      expect(work).rejects.toThrow(RangeError),
    ))
      await work;
  });

  it("serves a link under its filename, in any script", async () => {
    const filename = 'Рахунок №1 "ä" 100%; a+b&c.pdf';
    const response = await fetch((await linkTo(await stored(), { filename })).url);
    const disposition = contentDisposition.parse(response.headers.get("content-disposition"));
    expect([disposition.type, disposition.parameters.filename]).toEqual(["attachment", filename]);
    expect([response.headers.get("content-type"), await response.text()]).toEqual([PDF, "the first"]);
  });

  it("refuses a link that was tampered with", async () => {
    const [key, other] = [await stored(), await stored()];
    const { url } = await linkTo(key);
    const changed = [
      url.replace(key, other),
      url.replace("a.pdf", "b.pdf"),
      url.replace(/(expires=)(\d+)/i, (_, name, value) => name + (+value + 1)),
      url.replace(/(signature=)(.)/i, (_, name, digit) => name + (digit === "0" ? "1" : "0")),
      url.split("?")[0],
    ];
    for (const link of changed) expect((await fetch(link)).status, link).toBe(403);
    expect((await fetch(url)).status).toBe(200);
  });

  it("ends a link when it says that it will", async () => {
    const { url, expiresAt } = await linkTo(await stored(), { lifeSeconds: 4 });
    expect((await fetch(url)).status).toBe(200);
    await sleep(expiresAt - Date.now() + 1100);
    expect((await fetch(url)).status).toBe(403);
  });

  it("grants seven days at most, and says so", async () => {
    const { url, expiresAt } = await linkTo(await stored(), { lifeSeconds: 30 * DAY });
    expect((expiresAt - Date.now()) / 1000 / DAY).toBeCloseTo(7, 2);
    expect((await fetch(url)).status).toBe(200);
  });
}
