import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it } from "vitest";
import { runArve, scratchFolder } from "../arve-process";
import { readPdf } from "../read-pdf";
import { line, sampleInvoice } from "../sample-invoice";

let cwd;
beforeEach(() => {
  cwd = scratchFolder();
  writeFileSync(join(cwd, "good.json"), JSON.stringify(sampleInvoice({ locale: "uk" })));
  writeFileSync(join(cwd, "bad.json"), JSON.stringify(sampleInvoice({ dueDat: "2026-04-01" })));
});
afterEach(() => rmSync(cwd, { recursive: true }));

const render = (...args) => runArve(["render", ...args], {}, { cwd });

it("writes a PDF, and touches no database", async () => {
  expect(await render("good.json")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(readdirSync(cwd).sort()).toEqual(["bad.json", "good.json", "good.pdf"]);
  expect((await readPdf(readFileSync(join(cwd, "good.pdf")))).text).toContain("Рахунок");
});

it("says why a PDF carries no e-invoice", async () => {
  writeFileSync(join(cwd, "kg.json"), JSON.stringify(sampleInvoice({ lines: [line({ unit: "kg" })] })));
  const stdout = expect.stringMatching(/^kg.pdf carries no e-invoice. lines.0.unit: .*KGM/);
  expect(await render("kg.json")).toEqual({ status: 0, stdout, stderr: "" });
});

it("gives each refused file one line, and still does the rest", async () => {
  const { status, stderr } = await render(
    "bad.json",
    "absent.json",
    "good.json",
    "--format",
    "totals",
    "--out-dir",
    "a/b",
  );
  expect(status).toBe(1);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "bad.json: dueDat: There is no such field.",
    expect.stringMatching(/^absent.json: /),
  ]);
  expect(JSON.parse(readFileSync(join(cwd, "a/b/good.totals.json"), "utf8")).amountDue).toBe("125.50");
});

it("reports as JSON when asked", async () => {
  const { stderr } = await render("bad.json", "--json");
  expect(JSON.parse(stderr)).toMatchObject({
    file: "bad.json",
    error: { code: "validation_failed", fields: [{ path: "dueDat" }] },
  });
});

it("does not let one file's output overwrite another's", async () => {
  mkdirSync(join(cwd, "other"));
  writeFileSync(join(cwd, "other/good.json"), JSON.stringify(sampleInvoice()));
  expect(await render("good.json", "other/good.json")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("was just written"),
  });
});
