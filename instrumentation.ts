import type { serve } from "@/lib/server/startup/serve";

/** Next.js calls this once, before it serves: under `next start`, the standalone server.js and `arve start` alike. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  // The services start workers and Postgres from files beside them, so scripts/bundle.mjs builds them and not Next.js.
  const bundle = import.meta.url.replace(/instrumentation\.ts$/, "dist/server.js");
  const server = (await import(/* turbopackIgnore: true */ bundle)) as { serve: typeof serve };
  await server.serve();
}
