import { headers } from "next/headers";
import { currentSession } from "./next-auth";
import type { SignedIn } from "@/lib/accounts/auth/sessions";
import { ArveError, type ErrorBody } from "@/lib/core/errors";
import { getServices, type Services } from "@/lib/platform/services";
import { clientAddressOf } from "./client-address";
import { toUserError } from "./responses";

export interface ActionResult<Value = void> {
  value?: Value;
  error?: ErrorBody;
}

/** Next.js hides the message of an error that a server action throws, so a refusal is returned instead. */
export async function runAction<Value = void>(
  work: (services: Services, clientAddress: string) => Promise<Value>,
): Promise<ActionResult<Value>> {
  const services = getServices();
  try {
    return { value: await work(services, clientAddressOf(await headers())) };
  } catch (error) {
    return { error: toUserError(error, services.log).toJSON() };
  }
}

export function runSignedInAction<Value = void>(
  work: (services: Services, session: SignedIn, clientAddress: string) => Promise<Value>,
): Promise<ActionResult<Value>> {
  return runAction(async (services, clientAddress) => {
    const session = await currentSession();
    if (!session) throw new ArveError("unauthenticated", "You have been signed out. Sign in again.");
    return work(services, session, clientAddress);
  });
}
