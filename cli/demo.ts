import { z } from "zod";
import { accountEmailField } from "@/lib/auth/schemas";
import { readSettings } from "@/lib/config/settings";
import { randomToken } from "@/lib/crypto";
import { createDemo } from "@/lib/demo/create-demo";
import { validate } from "@/lib/validate";
import { printProvisioned } from "./create-organization";
import { closingAfter, openServices } from "./open-services";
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
