import { headers } from "next/headers";
import { currentSession } from "@/lib/auth/next-auth";
import type { SignedIn } from "@/lib/auth/sessions";
import { ArveError, type ErrorBody } from "@/lib/errors";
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

export function runSignedInAction(
  work: (services: Services, session: SignedIn, clientAddress: string) => Promise<void>,
): Promise<ActionResult> {
  return runAction(async (services, clientAddress) => {
    const session = await currentSession();
    if (!session) throw new ArveError("unauthenticated", "You have been signed out. Sign in again.");
    await work(services, session, clientAddress);
  });
}
