import { headers } from "next/headers";
import type { ErrorBody } from "@/lib/errors";
import { getServices, type Services } from "@/lib/services";
import { clientAddressOf } from "./client-address";
import { toUserError } from "./responses";

export interface ActionResult {
  error?: ErrorBody;
}

/** Next.js hides the message of an error that a server action throws, so a refusal is returned instead. */
export async function runAction(
  work: (services: Services, clientAddress: string) => Promise<void>,
): Promise<ActionResult> {
  const services = getServices();
  try {
    await work(services, clientAddressOf(await headers()));
    return {};
  } catch (error) {
    return { error: toUserError(error, services.log).toJSON() };
  }
}
