#!/usr/bin/env node
import { Command, Option } from "commander";
import { RENDER_FORMATS } from "@/lib/core/document/file";
import { LINK_PURPOSES } from "@/lib/core/enums";
import { sentenceForOperator } from "@/lib/server/startup/closing";
import { version } from "@/package.json";
import type { OrgCreateFlags, DemoFlags } from "./accounts";
import type { JobsFlags, OutputFlags } from "./operate";
import type { RenderFlags } from "./render";
import type { StartFlags } from "./start";
import type { VerifyFlags } from "./verify";

// Each command is imported when it runs, so that none pays for loading the others.
const arve = new Command("arve").description("Invoicing that is right to the cent.").version(version);

arve
  .command("start")
  .description("migrate the database and serve on HOST and PORT, with the data in DATA_DIR")
  .addOption(new Option("--dev", "compile pages from source as they change").hideHelp())
  .action(async (options: StartFlags) => (await import("./start")).start(options));

arve
  .command("render")
  .description("render invoice JSON files, with no database")
  .argument("<file...>")
  .addOption(new Option("--format <format>", "what to write").choices(RENDER_FORMATS).default("pdf"))
  .option("--out-dir <dir>", "where to write it", ".")
  .option("--json", "report each refused file as a line of JSON")
  .action(async (files: string[], options: RenderFlags) => (await import("./render")).render(files, options));

const org = arve.command("org").description("manage organizations");

org
  .command("create")
  .description("make an organization, its owner and an API key")
  .requiredOption("--name <name>", "the company's name")
  .requiredOption("--email <email>", "the owner's email address")
  .requiredOption("--country <code>", "the company's country, such as FI")
  .option("--json", "print the result as JSON")
  .action(async (options: OrgCreateFlags) => (await import("./accounts")).createOrganization(options));

org
  .command("list", { isDefault: true })
  .description("list the organizations")
  .addOption(new Option("--status <status>", "only these").choices(["active", "suspended", "closed"]))
  .option("--search <text>", "part of the name, or of a member's email address")
  .option("--json", "print the result as JSON")
  .action(async (options: OutputFlags) => (await import("./operate")).showOrganizations(options));

org
  .command("suspend")
  .description("stop an organization's changes, keys, mail and customer pages")
  .argument("<id>")
  .requiredOption("--reason <text>", "what its people are told, with how to reach you")
  .option("--json", "print the result as JSON")
  .action(async (id: string, options: OutputFlags) => (await import("./operate")).suspend(id, options));

for (const [name, description] of [
  ["resume", "end a suspension, and run the work that waited"],
  ["reopen", "reopen an organization that its owner has closed"],
] as const) {
  org
    .command(name)
    .description(description)
    .argument("<id>")
    .option("--json", "print the result as JSON")
    .action(async (id: string, options: OutputFlags) => (await import("./operate"))[name](id, options));
}

const jobs = arve.command("jobs").description("manage background work, across organizations");

function jobsCommand(name: string, description: string): Command {
  return jobs
    .command(name, { isDefault: name === "list" })
    .description(description)
    .option("--org <id>", "only this organization's")
    .option("--name <name>", "only this kind, such as send-email")
    .option("--json", "print the result as JSON");
}

jobsCommand("list", "list the jobs that have failed, newest first")
  .addOption(
    new Option("--status <status>", "which to list").choices(["failed", "pending"]).default("failed"),
  )
  .option("--limit <count>", "how many at most", "100")
  .action(async (options: JobsFlags) => (await import("./operate")).showJobs(options));

for (const [action, description] of [
  ["retry", "queue failed jobs again"],
  ["dismiss", "give failed jobs up"],
] as const) {
  jobsCommand(action, description)
    .argument("[id...]")
    .option("--all", "every failed job, in place of ids")
    .action(async (ids: string[], options: JobsFlags) =>
      (await import("./operate")).retryOrDismissJobs(action, ids, options),
    );
}

arve
  .command("verify")
  .description("check every archived file against its hash, and every series for gaps")
  .option("--json", "print the result as JSON")
  .action(async (options: VerifyFlags) => (await import("./verify")).verify(options));

arve
  .command("backup")
  .description("write the embedded database, the files and the secrets to one file")
  .argument("<file>")
  .action(async (file: string) => (await import("./backup")).backup(file));

arve
  .command("restore")
  .description("unpack a backup into a DATA_DIR that holds no data")
  .argument("<file>")
  .action(async (file: string) => (await import("./backup")).restore(file));

arve
  .command("repair")
  .description("put back damaged or missing files, from copies that have the recorded hash")
  .argument("<source...>", "a backup, a copy of DATA_DIR, or a plain PDF or XML file")
  .action(async (sources: string[]) => (await import("./backup")).repair(sources));

arve
  .command("rotate-file-key")
  .description("encrypt every local file with a new key, while Arve is stopped")
  .action(async () => (await import("./recover")).rotateFileKey());

const reset = arve.command("reset").description("go on without a part of DATA_DIR that is in no backup");
reset
  .command("database-password")
  .description("give the embedded Postgres a new password, which loses nothing")
  .action(async () => (await import("./recover")).resetDatabasePassword());
reset
  .command("auth-secret")
  .description("replace a lost secrets/auth, which signs everyone out")
  .action(async () => (await import("./recover")).resetAuthSecret());
reset
  .command("files")
  .description("begin an empty archive, when the files or their key are lost for good")
  .action(async () => (await import("./recover")).resetFiles());
reset
  .command("to-older-database")
  .description("go on with a database that lacks the newest invoices, whose numbers are then used again")
  .action(async () => (await import("./recover")).resetToOlderDatabase());

arve
  .command("copy-to-bucket")
  .description("copy the files in DATA_DIR to S3_BUCKET, and check each copy")
  .action(async () => (await import("./backup")).copyToBucket());

arve
  .command("demo")
  .description("fill a separate organization with a year of sample data")
  .option("--email <email>", "the account that owns it, instead of a made-up one")
  .option("--json", "print the result as JSON")
  .action(async (options: DemoFlags) => (await import("./accounts")).demo(options));

const user = arve.command("user").description("manage accounts");

user
  .command("link")
  .description("print a link that works once, within a day, for a server that sends no mail")
  .requiredOption("--email <email>", "the account's email address")
  .addOption(
    new Option("--purpose <purpose>", "what the link does").choices(LINK_PURPOSES).default("sign-in"),
  )
  .action(async (options: unknown) => (await import("./accounts")).printUserLink(options));

user
  .command("reset-second-factor")
  .description("remove the second factor of someone who has lost both phone and recovery codes")
  .requiredOption("--email <email>", "the account's email address")
  .action(async (options: unknown) => (await import("./accounts")).resetUserSecondFactor(options));

try {
  await arve.parseAsync();
} catch (error) {
  const sentence = sentenceForOperator(error);
  if (sentence === undefined) throw error;
  console.error(sentence);
  process.exitCode = 1;
}
