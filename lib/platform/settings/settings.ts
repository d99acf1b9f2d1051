import { isIPv6 } from "node:net";
import { resolve } from "node:path";
import { z } from "zod";
import { optional, withDefault } from "@/lib/core/document/fields";
import { StartupError } from "@/lib/core/errors";
import { type InngestSettings, inngestSettingsOf, jobEnvironment } from "./job-settings";
import { mailEnvironment, type MailSettings, mailSettingsOf } from "./mail-settings";
import { s3Environment, type S3Settings, s3SettingsOf } from "./s3-settings";

// Each message finishes the sentence "The setting NAME must be …".
const port = z
  .string()
  .refine((value) => /^\d+$/.test(value) && +value >= 1 && +value <= 65_535, "a port from 1 to 65535")
  .transform(Number);
const flag = z.stringbool({ error: "true or false" });
const secret = z.string().min(32, "at least 32 characters long");
const origin = z
  .url({ protocol: /^https?$/, error: "an address such as https://invoices.example.com", abort: true })
  .refine((url) => new URL(url).href === `${new URL(url).origin}/`, "an address with no path")
  .transform((url) => new URL(url).origin);
const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

const environmentSchema = z.object({
  PORT: withDefault(port, 3000),
  HOST: withDefault(z.string().regex(/^[\w.:-]+$/, "a host name or an IP address"), "127.0.0.1"),
  APP_URL: optional(origin),
  TRUST_PROXY: withDefault(flag, false),
  API_RATE_LIMIT: withDefault(
    z
      .string()
      .regex(/^[1-9]\d{0,8}$/, "a number of requests a minute, from 1 to 999999999")
      .transform(Number),
    1200,
  ),
  DATA_DIR: withDefault(z.string(), "./data"),
  DATABASE_URL: optional(
    z.url({ protocol: /^postgres(ql)?$/, error: "a URL such as postgres://user:password@host/database" }),
  ),
  AUTH_SECRET: optional(secret),
  FILE_ENCRYPTION_KEY: optional(secret),
  FILE_ENCRYPTION_KEY_PREVIOUS: optional(secret),
  BACKUP_PASSPHRASE: optional(z.string().min(12, "at least 12 characters long")),
  ...s3Environment.shape,
  SIGN_UP: withDefault(z.enum(["open", "first", "closed"], "open, first or closed"), "open"),
  ...mailEnvironment.shape,
  ...jobEnvironment.shape,
  METRICS_TOKEN: optional(secret.regex(/^[!-~]*$/, "of ASCII characters, with no space")),
  LOG_LEVEL: withDefault(z.enum(LOG_LEVELS, `one of ${LOG_LEVELS.join(", ")}`), "info"),
});

export interface Settings {
  port: number;
  host: string;
  /** Where users reach Arve. Links are made from this, never from a request. */
  appUrl: string;
  trustProxy: boolean;
  /** The requests that one caller may make in a minute. */
  apiRateLimit: number;
  dataDir: string;
  databaseUrl: string | undefined;
  authSecret: string | undefined;
  fileEncryptionKey: string | undefined;
  previousFileEncryptionKey: string | undefined;
  backupPassphrase: string | undefined;
  s3: S3Settings | undefined;
  /** With `first`, it closes once there is an account. */
  signUp: "open" | "first" | "closed";
  mail: MailSettings | undefined;
  mailDailyLimit: number;
  inngest: InngestSettings | undefined;
  /** Without it, no metrics are collected or served. */
  metricsToken: string | undefined;
  logLevel: (typeof LOG_LEVELS)[number];
}

function urlOf(host: string, port: number): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

function localUrl(host: string, port: number): string {
  return urlOf(host === "0.0.0.0" || host === "::" ? "localhost" : host, port);
}

/** The one place that reads the environment. A refusal never repeats the value, which may be a secret. */
export function readSettings(environment: Record<string, string | undefined> = process.env): Settings {
  const { data: env, error } = environmentSchema.safeParse(environment);
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${path.join(".")} must be ${message}`);
    throw new StartupError(`The setting ${faults.join(", and ")}.`);
  }
  const appUrl = env.APP_URL ?? localUrl(env.HOST, env.PORT);
  return {
    port: env.PORT,
    host: env.HOST,
    appUrl,
    trustProxy: env.TRUST_PROXY,
    apiRateLimit: env.API_RATE_LIMIT,
    dataDir: resolve(env.DATA_DIR),
    databaseUrl: env.DATABASE_URL,
    authSecret: env.AUTH_SECRET,
    fileEncryptionKey: env.FILE_ENCRYPTION_KEY,
    previousFileEncryptionKey: env.FILE_ENCRYPTION_KEY_PREVIOUS,
    backupPassphrase: env.BACKUP_PASSPHRASE,
    s3: s3SettingsOf(env),
    signUp: env.SIGN_UP,
    mail: mailSettingsOf(env),
    mailDailyLimit: env.MAIL_DAILY_LIMIT,
    inngest: inngestSettingsOf(env, {
      listenUrl: urlOf(env.HOST, env.PORT),
      appUrl,
      trustProxy: env.TRUST_PROXY,
    }),
    metricsToken: env.METRICS_TOKEN,
    logLevel: env.LOG_LEVEL,
  };
}
