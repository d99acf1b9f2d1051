import { z } from "zod";
import { accountEmailField } from "@/lib/accounts/auth/schemas";
import { readSettings } from "@/lib/platform/settings/settings";
import { randomToken } from "@/lib/platform/crypto";
import { createDemo } from "@/lib/server/demo/create-demo";
import { validate } from "@/lib/core/validate";
import { printProvisioned } from "./create-organization";
import { closingAfter, openServices } from "@/lib/server/startup/open-services";
import { untilSignalled } from "./signals";

export interface DemoOptions {
  email?: string;
  json?: boolean;
}

export async function demo(options: DemoOptions): Promise<void> {
  const nobodys = `demo-${randomToken().slice(0, 8)}@arve.example`;
  const { email } = validate(z.object({ email: accountEmailField.default(nobodys) }), options);
  void untilSignalled();
  await closingAfter(async (defer) =>
    printProvisioned(await createDemo(await openServices(readSettings(), defer), email), options),
  );
}
