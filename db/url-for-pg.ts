import { systemErrorCode } from "@/lib/core/errors";
import { connect, type Database, disconnect } from "./client";

async function offersTls(databaseUrl: string): Promise<boolean> {
  const url = new URL(databaseUrl);
  url.searchParams.set("sslmode", "require");
  const probe = connect(url.href, { connections: 1 });
  try {
    await probe.$client`select 1`;
    return true;
  } catch (error) {
    if (systemErrorCode(error) !== "SSL_NOT_SUPPORTED") throw error;
    return false;
  } finally {
    await disconnect(probe);
  }
}

/**
 * The URL of this database for the `pg` driver, which graphile-worker uses. Unlike libpq and postgres.js, it would
 * check the certificate in every `sslmode`, never do without TLS, and take `sslrootcert=system` for a file.
 */
export async function urlForPg(db: Database, databaseUrl: string): Promise<string> {
  const { ssl } = db.$client.options;
  if (!ssl) return databaseUrl;
  const url = new URL(databaseUrl);
  const query = url.searchParams;
  query.set("uselibpqcompat", "true");
  if (query.get("sslrootcert") === "system") query.delete("sslrootcert");

  if (ssl === "prefer" || ssl === "allow")
    query.set("sslmode", (await offersTls(databaseUrl)) ? "require" : "disable");
  else if (typeof ssl === "string") query.set("sslmode", ssl === "require" ? ssl : "verify-full");
  return url.href;
}
