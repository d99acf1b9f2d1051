import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { JOBS } from "./all-jobs";

it("lists every job that the source names, and no two share a name", () => {
  const named = readdirSync("lib", { recursive: true })
    .filter((path) => /(?<!\.test)\.ts$/.test(path))
    .map((path) => readFileSync(`lib/${path}`, "utf8"))
    .flatMap((source) => [...source.matchAll(/(?:jobType\(|defineScheduledJob\(\{\s+name:)\s*"([^"]+)"/g)])
    .map(([, name]) => name);
  expect([...JOBS.keys()].sort()).toEqual(named.sort());
});

it.each([
  ["archive-invoice", { invoiceId: "inv_1" }],
  ["send-email", { emailId: "eml_1" }],
  ["send-account-link", { linkId: "lnk_1" }],
  ["send-invitation", { invitationId: "ivt_1" }],
  ["resend-link", { linkId: "lnk_1", organizationId: null, edition: 1, notBefore: "2026-03-05T10:00:00Z" }],
  ["make-report", { reportId: "rep_1" }],
  ["announce-report", { reportId: "rep_1" }],
  ["bill-recurring", { recurringId: "rec_1" }],
  ["issue-recurring", { invoiceId: "inv_1", send: true }],
  ["send-reminders", {}],
  ["start-reminders", {}],
  ["find-due-recurring", {}],
  ["tend-reports", {}],
  ["sweep", {}],
])("still reads a stored %s job", (name, payload) => {
  expect(JOBS.get(name).type.payload.parse(payload)).toEqual(payload);
});
