import { expect, it, vi } from "vitest";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { followEmailedLink } from "@/lib/books/reports/emailed-link";
import { getReport } from "@/lib/books/reports/reports";
import { verifyInvoice } from "@/lib/books/verify/verify-files";
import { askForReport } from "../make-report";
import { refusalOf } from "../refusal";
import { attemptJobs } from "../run-jobs";
import { s3StorageFor } from "../s3-storage";
import { issue, newOrganization, openTestServices } from "../services";
import { startResend } from "../stand-ins/resend-stand-in";
import { createBucket } from "./bucket";

const [bucket, resend] = await Promise.all([createBucket(), startResend()]);
const services = await openTestServices(resend.settings);
const useStore = (changes) => (services.storage = s3StorageFor({ ...bucket.settings, ...changes }).storage);
const march = { kind: "vat", from: "2026-03-01", to: "2026-03-31" };

it.each([
  { AWS_ACCESS_KEY_ID: "unknown" },
  { AWS_SECRET_ACCESS_KEY: "wrong" },
  { S3_BUCKET: "no-such-bucket" },
  { S3_KMS_KEY_ID: "no-such-key" },
])("an archive, an email and a report all outlast %j", async (fault) => {
  useStore(fault);
  const context = await newOrganization(services);
  const { id } = await issue(context);
  await sendInvoice(context, id, {});
  const report = await askForReport(context, { ...march, notify: false });
  await attemptJobs(services);

  const waiting = { status: "pending", cause: "The file store is not available. Try again in a moment." };
  expect((await listJobs(context, { limit: 9 })).data).toMatchObject([waiting, waiting, waiting]);
  expect(await refusalOf(getInvoicePdf(context, id))).toMatchObject({
    code: "unavailable",
    message: waiting.cause,
  });

  useStore({});
  await attemptJobs(services);
  expect((await verifyInvoice(context, id)).status).toBe("intact");
  expect((await listEmails(context, { limit: 9 })).data).toMatchObject([{ status: "sent" }]);
  expect((await getReport(context, report.id)).status).toBe("ready");
});

it("an emailed link outlasts the credentials of the day that it was sent", async () => {
  useStore({ AWS_CREDENTIAL_EXPIRATION: new Date(Date.now() + 3_600_000).toISOString() });
  const signedLink = vi.spyOn(services.storage, "signedLink");
  const context = await newOrganization(services);
  const { id } = await askForReport(context, march);
  await attemptJobs(services);
  const [{ link, body }] = (await listEmails(context, { limit: 1 })).data;
  expect(body).toContain("expires on 12 March 2026");
  expect(signedLink).not.toHaveBeenCalled();

  useStore({});
  services.setClock("2026-03-12T09:00:00Z");
  const { url } = await followEmailedLink(services, id, new URL(link.url).searchParams);
  expect(await (await fetch(url)).text()).toMatch(/^%PDF/);
});
