import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { sha256 } from "@/lib/platform/crypto";
import type { Logo } from "@/lib/core/document/branding";
import { fieldError, type Outcome, outputOf } from "@/lib/core/errors";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { Turns } from "@/lib/core/turns";

const LOGOS_REMEMBERED = 200;

/** Decodes each logo in a process of its own, because native code cannot be stopped on a thread. */
export class LogoReader {
  private readonly turns = new Turns({ workers: 2, what: "logos", maxWaiting: { short: 20, long: 0 } });
  /** A program that renders invoices sends the same logo with each. */
  private readonly known = new BoundedCache<{ logo?: Logo }>(LOGOS_REMEMBERED);

  constructor(private readonly timeLimitSeconds: number = 10) {}

  async read(owner: string, encoded: string): Promise<Logo> {
    const entry = this.known.get(sha256(`${owner} ${encoded}`), () => ({}));
    const decodeOnce = async (): Promise<Logo> => (entry.logo ??= await this.decode(encoded));
    return entry.logo ?? this.turns.take({ owner, isLong: false }, decodeOnce);
  }

  private async decode(encoded: string): Promise<Logo> {
    const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist/logo-worker.js")], {
      env: { NODE_ENV: "production", VIPS_CONCURRENCY: "1" },
      timeout: this.timeLimitSeconds * 1000,
      killSignal: "SIGKILL",
    });
    const failures: unknown[] = [];
    child.stdin.on("error", (error) => failures.push(error)).end(encoded);
    const [output, complaint] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    if (child.exitCode === 0) return outputOf(JSON.parse(output) as Outcome<Logo>);
    if (child.signalCode === null)
      throw new Error(`Decoding a logo failed: ${complaint}`, { cause: failures[0] });
    const cause = child.killed ? `takes over ${this.timeLimitSeconds} seconds to draw` : "cannot be drawn";
    throw fieldError("branding.logo", `This picture ${cause}. Save it as a PNG.`);
  }
}

declare module "@/lib/platform/services" {
  interface Services {
    logoReader: LogoReader;
  }
}
