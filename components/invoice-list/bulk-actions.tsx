"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { ArveError } from "@/lib/core/errors";
import type { InvoiceSummary, StoredInvoice } from "@/lib/sales/invoices/schemas";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { api } from "../api";
import { formatCount, formatMoney } from "../format";
import { Can } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Confirm } from "../ui/dialog";
import { DownloadButton } from "../ui/download-button";
import { Notice } from "../ui/notice";
import { asArveError } from "../ui/use-task";

interface BulkOutcome {
  summary: string;
  refusals: { invoice: InvoiceSummary; error: ArveError }[];
}

function OutcomeNotice({ summary, refusals }: BulkOutcome): ReactNode {
  return (
    <Notice tone={refusals.length > 0 ? "warning" : "good"}>
      <p>{summary}</p>
      {refusals.map(({ invoice, error }) => (
        <p key={invoice.id}>
          <a href={`/invoices/${invoice.id}`} className="link">
            {invoice.number ?? invoice.buyer.name}
          </a>
          : {error.fields.map(({ message }) => message).join(" ") || error.message}
        </p>
      ))}
    </Notice>
  );
}

/** A list has no cautions in it, so each draft is asked for its own. */
async function cautionsAbout({ id }: InvoiceSummary): Promise<string[]> {
  try {
    const { buyer, totals, currency, cautions } = await api<StoredInvoice>("GET", `/invoices/${id}`);
    return cautions.map(
      ({ message }) => `${buyer.name}, ${formatMoney(totals.amountDue, currency)}: ${message}`,
    );
  } catch (error) {
    // Finalizing reports a draft that has been deleted, and goes on with the others.
    if (asArveError(error).code === "not_found") return [];
    throw error;
  }
}

/** By date, and within a day in the order of drafting. */
function inOrderOfDate(documents: InvoiceSummary[], today: string): InvoiceSummary[] {
  const sortKey = ({ issueDate, id }: InvoiceSummary): string => `${issueDate ?? today} ${id}`;
  return documents.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

export function BulkActions({
  selected,
  onClear,
}: {
  selected: InvoiceSummary[];
  onClear(): void;
}): ReactNode {
  const router = useRouter();
  const { sendsMail, today } = useOrganization();
  const [outcome, setOutcome] = useState<BulkOutcome>();
  const inOrder = inOrderOfDate(selected, today);
  const drafts = inOrder.filter(({ status }) => status === "draft");
  const issued = inOrder.filter(({ status }) => status === "issued");
  const invoiceIds = issued.map(({ id }) => id);

  /** Goes on after an error, and lists the errors at the end. */
  async function postForEach(documents: InvoiceSummary[], verb: string, done: string): Promise<void> {
    const refusals: BulkOutcome["refusals"] = [];
    for (const invoice of documents) {
      const body = verb === "finalize" ? { version: invoice.version } : undefined;
      await api("POST", `/invoices/${invoice.id}/${verb}`, body).catch((cause: unknown) =>
        refusals.push({ invoice, error: asArveError(cause) }),
      );
    }
    setOutcome({
      summary: `${documents.length - refusals.length} of ${documents.length} ${done}.`,
      refusals,
    });
  }

  async function finalize(): Promise<void> {
    // The page may have been open for days, and a draft with no date gets the date that it is now.
    const now = await api<Organization>("GET", "/organization");
    await postForEach(inOrderOfDate(drafts, now.today), "finalize", "finalized");
  }

  async function merge(): Promise<void> {
    const { id } = await api<{ id: string }>("POST", "/reports", { kind: "bundle", invoiceIds });
    router.push(`/reports/${id}`);
  }

  if (selected.length === 0) return null;
  return (
    <section
      aria-label="Selection"
      className="sticky bottom-3 popup z-30 grid max-h-[60vh] grid-cols-1 gap-2 overflow-y-auto p-2"
    >
      {outcome && <OutcomeNotice {...outcome} />}
      <div className="flex flex-wrap items-center gap-2">
        <span className="me-auto px-2 font-medium">{selected.length} selected</span>
        <Can do="write">
          <Confirm
            trigger={<Button disabled={drafts.length === 0}>Finalize</Button>}
            title={`Finalize ${formatCount(drafts.length, "draft")}?`}
            description="Each gets its number, in the order of their dates, and never changes again."
            cautions={async () => (await Promise.all(drafts.map(cautionsAbout))).flat()}
            confirm="Finalize"
            action={finalize}
          />
          <Confirm
            trigger={<Button disabled={issued.length === 0}>Send</Button>}
            title={`Send ${formatCount(issued.length, "document")}?`}
            description="Each goes to its customer, with the usual text in its language, even if it has been sent before."
            confirm="Send"
            action={() =>
              postForEach(issued, "send", sendsMail ? "queued for sending" : "kept in the outbox, not sent")
            }
          />
        </Can>
        <DownloadButton disabled={issued.length === 0} path="/exports/selection" body={{ invoiceIds }}>
          Zip
        </DownloadButton>
        <ActionButton disabled={issued.length === 0} action={merge}>
          Merge
        </ActionButton>
        <Button variant="quiet" onClick={onClear}>
          Clear
        </Button>
      </div>
    </section>
  );
}
