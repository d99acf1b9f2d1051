import { claimDueJobs } from "@/lib/platform/jobs/dispatcher";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { runJob } from "@/lib/platform/jobs/run-job";
import { issue } from "./services";

/** Gives every waiting job one attempt at once, without waiting for its time. */
export async function attemptJobs(services) {
  await services.db.$client`update jobs set due_at = now() where state = 'queued'`;
  for (let due = await claimDueJobs(services, 60); due.length > 0; due = await claimDueJobs(services, 60)) {
    for (const { id, name } of due)
      await runJob(services, name, { jobId: id, holder: "test", patienceSeconds: 60 });
  }
}

export async function runSchedule(services, name) {
  await enqueueJob(
    services.db,
    { organizationId: null },
    { type: services.jobs.get(name).type, payload: {} },
  );
  await attemptJobs(services);
}

/** Issues an invoice whose archive job is due at once, and does not wait for a download. */
export async function issueWithDueJob(context) {
  const invoice = await issue(context);
  await context.services.db.$client`update jobs set due_at = now() where subject_id = ${invoice.id}`;
  return invoice;
}
