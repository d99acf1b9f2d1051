import { eq } from "drizzle-orm";
import { users } from "@/db/schema/accounts";
import { consume, type RateLimit, refund } from "@/lib/rate-limit";
import type { Services } from "@/lib/services";
import { verifyPassword } from "./password-hash";
import type { SignIn } from "./schemas";

/** The tight limit is per client, so that one stranger's guesses cannot lock the owner out. */
function limitsOn(email: string, clientAddress: string): RateLimit[] {
  const attempts = { what: "wrong passwords", windowSeconds: 15 * 60 };
  return [
    { ...attempts, subject: `${email} from ${clientAddress}`, allowed: 10 },
    { ...attempts, subject: clientAddress, allowed: 100 },
    { ...attempts, subject: email, allowed: 100 },
  ];
}

/** The id of the user whose password this is, if it is anyone's. */
export async function checkPassword(
  services: Services,
  { email, password }: SignIn,
  clientAddress: string,
): Promise<string | undefined> {
  const limits = limitsOn(email, clientAddress);
  for (const limit of limits) await consume(services, limit);

  const [user] = await services.db.select().from(users).where(eq(users.email, email));
  if (!(await verifyPassword(password, user?.passwordHash))) return undefined;
  for (const limit of limits) await refund(services, limit);
  return user?.id;
}
