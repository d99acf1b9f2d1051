import { Readable } from "node:stream";
import { getReport } from "@/lib/books/reports/reports";
import { requestReport } from "@/lib/books/reports/request-report";
import { reportRequestSchema } from "@/lib/books/reports/schemas";
import { validate } from "@/lib/core/validate";
import { attemptJobs } from "./run-jobs";

export async function askForReport(context, request) {
  return requestReport(context, validate(reportRequestSchema, request));
}

export async function followLink({ storage }, url) {
  const { chunks } = await storage.followLink(new URL(url));
  return Buffer.concat(await Readable.from(chunks).toArray());
}

/** Asks for a report, runs its jobs and downloads it. */
export async function makeReport(services, context, request) {
  const { id } = await askForReport(context, request);
  await attemptJobs(services);
  const report = await getReport(context, id);
  if (report.status !== "ready") throw new Error(`The report is ${report.status}: ${report.cause}`);
  return { report, bytes: await followLink(services, report.downloadUrl) };
}
