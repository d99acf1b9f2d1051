import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import { setImmediate as nextLoop } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { acceptAsNewcomer } from "@/lib/accounts/members/accept-invitation";
import { invite } from "@/lib/accounts/members/invitations";
import { openTransactions } from "@/test/database";
import { newPerson } from "@/test/people";
import { newOrganization, openTestServices } from "@/test/services";
import { createLinkForOperator } from "./account-links";
import { resetPassword } from "./follow-account-link";
import { hashPassword } from "./password-hash";

const services = await openTestServices();
const tokenOf = (url) => new URL(url).searchParams.get("token");

function holdScrypt() {
  const scrypt = vi.spyOn(crypto, "scrypt").mockReturnValue();
  syncBuiltinESMExports();
  onTestFinished(() => {
    scrypt.mockRestore();
    syncBuiltinESMExports();
  });
  return scrypt;
}

it("a flood of passwords leaves a thread for files, and a turn for another client", async () => {
  const scrypt = holdScrypt();
  const hashing = ["a", "a", "a", "a", "b", "c"].map((client) => hashPassword(client, client));
  await nextLoop();
  expect(scrypt.mock.calls.map(([password]) => password)).toEqual(["a", "a", "b"]);

  const finish = (...args) => args.at(-1)(null, Buffer.alloc(32));
  scrypt.mockImplementation(finish);
  for (const args of [...scrypt.mock.calls]) finish(...args);
  await Promise.all(hashing);
});

it("no transaction is open while a link's new password is hashed", async () => {
  const { user, context } = await newPerson(services, await newOrganization(services), "owner");
  const reset = await createLinkForOperator(services, { purpose: "reset-password", email: user.email });
  const { url } = await invite(context, { email: "new@example.com", role: "member" });
  const open = [];
  holdScrypt().mockImplementation(async (...args) => {
    open.push(await openTransactions(services));
    args.at(-1)(null, Buffer.alloc(32));
  });
  await resetPassword(services, { token: tokenOf(reset), newPassword: "a long password" });
  await acceptAsNewcomer(services, { token: tokenOf(url), name: "New", password: "a long password" });
  expect(open).toEqual([0, 0]);
});
