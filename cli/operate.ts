// The commands `arve org` and `arve jobs`, which work across organizations.
import { z } from "zod";
import {
  reopenOrganization,
  resumeOrganization,
  suspendOrganization,
} from "@/lib/accounts/organizations/change-status";
import {
  findOrganization,
  type ListedOrganization,
  listOrganizations,
  type OrganizationFilter,
} from "@/lib/accounts/organizations/list-organizations";
import { suspensionSchema } from "@/lib/accounts/organizations/schemas";
import { ArveError } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import { type Context, contextFor, OPERATOR } from "@/lib/platform/context";
import { type JobFilter, listAllJobs } from "@/lib/platform/jobs/list-jobs";
import { retryOrDismissAsOperator } from "@/lib/platform/jobs/retry-job";
import type { Services } from "@/lib/platform/services";
import { JOBS } from "@/lib/server/all-jobs";
import { closingAfter, untilSignalled } from "@/lib/server/startup/closing";
import { readSettingsOfExistingData } from "@/lib/server/startup/data-folder";
import { openServices } from "@/lib/server/startup/open-services";

export interface OutputFlags {
  json?: boolean;
}

export interface JobsFlags extends OutputFlags {
  org?: string;
  name?: string;
  status?: JobFilter["status"];
  limit?: string;
  all?: boolean;
}

async function withServices<Result>(work: (services: Services) => Promise<Result>): Promise<Result> {
  const settings = readSettingsOfExistingData();
  // Ignore Ctrl-C: stopping midway would leave the embedded Postgres running.
  void untilSignalled();
  return closingAfter(async (defer) => work(await openServices(settings, defer)));
}

/** Users wrote these names and causes, so control characters are removed before a terminal obeys them. */
function forTerminal(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, " ");
}

function printTable(header: string[], rows: string[][]): void {
  const lines = [header, ...rows].map((cells) => cells.map(forTerminal));
  const widths = header.map((_, column) =>
    lines.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), 0),
  );
  for (const cells of lines)
    console.log(
      cells
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    );
}

function printOrganizations(listed: ListedOrganization[]): void {
  printTable(
    ["ID", "STATUS", "CREATED", "ISSUED", "OWNERS", "NAME"],
    listed.map(({ id, status, closedAt, createdAt, issuedDocuments, owners, name, suspensionReason }) => [
      id,
      status === "suspended" && closedAt ? "suspended, closed" : status,
      createdAt.toISOString().slice(0, 10),
      String(issuedDocuments),
      owners.join(", "),
      suspensionReason ? `${name} (${suspensionReason})` : name,
    ]),
  );
}

export async function showOrganizations({
  json,
  ...filter
}: OrganizationFilter & OutputFlags): Promise<void> {
  const data = await withServices((services) => listOrganizations(services, filter));
  if (json) console.log(JSON.stringify({ data }));
  else if (data.length === 0) console.log("There is no such organization.");
  else printOrganizations(data);
}

async function changeOrganization(
  id: string,
  { json }: OutputFlags,
  change: (context: Context) => Promise<void>,
): Promise<void> {
  const changed = await withServices(async (services) => {
    await findOrganization(services, id);
    await change(contextFor(services, id, OPERATOR));
    return findOrganization(services, id);
  });
  if (json) console.log(JSON.stringify(changed));
  else printOrganizations([changed]);
}

export function suspend(id: string, options: OutputFlags): Promise<void> {
  const suspension = validate(suspensionSchema, options);
  return changeOrganization(id, options, (context) => suspendOrganization(context, suspension));
}

export function resume(id: string, options: OutputFlags): Promise<void> {
  return changeOrganization(id, options, resumeOrganization);
}

export function reopen(id: string, options: OutputFlags): Promise<void> {
  return changeOrganization(id, options, reopenOrganization);
}

const jobOptionsSchema = z.object({
  name: z.enum([...JOBS.keys()]).optional(),
  limit: z.coerce.number().int().min(1).optional(),
});

/** Refuses a mistyped filter, whose empty list would suggest that nothing has failed. */
async function readJobFilter(services: Services, options: JobsFlags): Promise<JobFilter> {
  const { org: organizationId, status = "failed" } = options;
  if (organizationId !== undefined) await findOrganization(services, organizationId);
  return { organizationId, status, ...validate(jobOptionsSchema, options) };
}

export async function showJobs(options: JobsFlags): Promise<void> {
  const { data, total } = await withServices(async (services) =>
    listAllJobs(services, await readJobFilter(services, options)),
  );
  if (options.json) return console.log(JSON.stringify({ data, total }));
  if (total === 0) return console.log(`There are no ${options.status} jobs.`);
  printTable(
    ["ID", "NAME", "ORGANIZATION", "STATE", "CREATED", "FAILURES", "CAUSE"],
    data.map(({ id, name, organizationId, state, createdAt, failures, cause }) => [
      id,
      name,
      organizationId ?? "-",
      state,
      `${createdAt.toISOString().slice(0, 16)}Z`,
      String(failures),
      cause ?? "",
    ]),
  );
  if (total > data.length)
    console.log(`These are the newest ${data.length} of ${total}. Raise --limit for more.`);
}

/** A job that is refused is named, and the rest are still done. */
export async function retryOrDismissJobs(
  action: "retry" | "dismiss",
  ids: string[],
  options: JobsFlags,
): Promise<void> {
  const isFiltered = options.org !== undefined || options.name !== undefined;
  if (options.all ? ids.length > 0 : ids.length === 0 || isFiltered)
    throw new ArveError(
      "validation_failed",
      "Give either the ids of jobs, or --all, which --org and --name narrow.",
    );
  const done: string[] = [];
  const refused: { id: string; error: ArveError }[] = [];
  await withServices(async (services) => {
    const failed = options.all
      ? await listAllJobs(services, await readJobFilter(services, options))
      : undefined;
    // Oldest first, so that mail goes out in the order that it was written in.
    for (const id of failed?.data.map((job) => job.id).reverse() ?? new Set(ids)) {
      try {
        await retryOrDismissAsOperator(services, id, action);
        done.push(id);
      } catch (error) {
        if (!(error instanceof ArveError)) throw error;
        refused.push({ id, error });
      }
    }
  });
  if (refused.length > 0) process.exitCode = 1;
  if (options.json) return console.log(JSON.stringify({ done, refused }));
  for (const { id, error } of refused) console.error(`${id}: ${error.message}`);
  console.log(`${action === "retry" ? "Queued again" : "Dismissed"}: ${done.length}.`);
}
