import { expect, it } from "vitest";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { createApiKey } from "@/lib/accounts/api-keys/api-keys";
import { getInvoiceTimeline } from "@/lib/sales/invoices/get-invoice";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { invite, SEND_INVITATION_JOB } from "@/lib/accounts/members/invitations";
import { listMembers } from "@/lib/accounts/members/members";
import { getReport } from "@/lib/books/reports/reports";
import { requestReport } from "@/lib/books/reports/request-report";
import { newPerson } from "@/test/people";
import { draft, newOrganization, openTestServices } from "@/test/services";
import { listEvents } from "./list-events";
import { recordPersonalEvent } from "./record-event";

const services = await openTestServices();
const organization = await newOrganization(services);
const withKey = async (name, access) =>
  authenticateApiKey(services, (await createApiKey(organization, { name, access })).key);

const owner = await newPerson(services, organization, "owner");
const shop = await withKey("Secret shop", "read-write");
const invoice = await draft(shop);
const report = await requestReport(shop, {
  kind: "vat",
  from: "2026-01-01",
  to: "2026-01-31",
  notify: false,
});
const { id: invitationId } = await invite(owner.context, { email: "invited@example.com", role: "admin" });
await enqueueJob(services.db, organization, {
  type: SEND_INVITATION_JOB,
  payload: { invitationId },
  subjectId: invitationId,
});
await recordPersonalEvent(services.db, owner.user, "second_factor.turned_off");

it.each([
  ["owner", true],
  ["admin", true],
  ["read-write", true],
  ["member", false],
  ["accountant", false],
  ["read-only", false],
])("whether %s is shown keys, invitations and second factors is %s", async (standing, isShown) => {
  const reader = standing.startsWith("read-")
    ? await withKey("Reader", standing)
    : (await newPerson(services, organization, standing)).context;
  const log = (filter) => listEvents(reader, { limit: 50, ...filter });
  const places = [
    [await log(), "Secret shop"],
    [await log(), shop.actor.id],
    [await log(), "invited@example.com"],
    [await log(), "second_factor"],
    [await log({ topic: "api_key" }), "Secret shop"],
    [await log({ subjectId: invitationId }), "invited@example.com"],
    [await log({ actorId: owner.user.id }), "invited@example.com"],
    [await getInvoiceTimeline(reader, invoice.id), "Secret shop"],
    [await getReport(reader, report.id), "Secret shop"],
    [await listJobs(reader, { limit: 50 }), invitationId],
    [await listMembers(reader), "hasSecondFactor"],
  ];
  expect(places.map(([answer, text]) => JSON.stringify(answer).includes(text))).toEqual(
    places.map(() => isShown),
  );
  // What a key did is for everyone to see, and hidden events leave no gap in a page.
  expect((await log({ topic: "invoice" })).data).toMatchObject([
    { action: "invoice.drafted", actor: { type: "api_key" } },
  ]);
  expect((await log({ limit: 2 })).data).toHaveLength(2);
});
