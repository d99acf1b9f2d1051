import clsx from "clsx";
import type { ReactNode } from "react";
import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import { formatMoney } from "../format";
import { Instant } from "../shell/organization";

export type EventDetails = AuditEvent["details"];

const describeMoney = ({ amount = "", currency = "" }: EventDetails): string => formatMoney(amount, currency);

function describePayment({ amount = "", ...details }: EventDetails): string {
  return `${amount.startsWith("-") ? "Refund" : "Payment"} of ${describeMoney({ ...details, amount: amount.replace("-", "") })}`;
}

const describeEmail = ({ kind, to }: EventDetails): string =>
  `${kind === "reminder" ? "Reminder" : "Email"} to ${to}`;

export const DOCUMENT_WORDS: Record<string, (details: EventDetails) => string> = {
  "invoice.drafted": () => "Drafted",
  "invoice.issued": ({ number }) => `Issued as ${number}`,
  "invoice.archived": () => "Archived",
  "link.created": () => "Link to the customer's page made",
  "link.revoked": () => "Link to the customer's page revoked",
  "reminder.skipped": () => "Reminder not sent",
  "email.queued": (details) => `${describeEmail(details)} queued`,
  "email.withheld": (details) => `${describeEmail(details)} kept in the outbox, not sent`,
  "email.failed": (details) => `${describeEmail(details)} failed`,
  "email.sent": (details) => `${describeEmail(details)} sent`,
  "email.delivered": (details) => `${describeEmail(details)} delivered`,
  "email.bounced": (details) => `${describeEmail(details)} bounced`,
  "invoice.credited": (details) => `${describeMoney(details)} credited by ${details.number}`,
  "payment.recorded": (details) => `${describePayment(details)} recorded`,
  "payment.reversed": (details) => `${describePayment(details)} reversed`,
};

function describeActor({ type, name }: AuditEvent["actor"]): string {
  if (type !== "api_key") return name;
  return name ? `API key “${name}”` : "An API key";
}

export function Byline({ actor, createdAt }: Pick<AuditEvent, "actor" | "createdAt">): ReactNode {
  return (
    <p className="text-xs text-muted">
      <Instant value={createdAt} /> · {describeActor(actor)}
    </p>
  );
}

export function Timeline({ events }: { events: AuditEvent[] }): ReactNode {
  return (
    <ol aria-label="Timeline">
      {events.map(({ id, action, actor, details, createdAt }) => (
        <li key={id} className="relative ms-1 border-s ps-4 pb-4 last:border-transparent last:pb-0">
          <span
            className={clsx(
              "absolute -start-[4.5px] top-1.5 size-2 rounded-full ring-4 ring-surface",
              details.cause ? "bg-danger" : "bg-edge",
            )}
          />
          <p className="font-medium">{DOCUMENT_WORDS[action]?.(details) ?? action}</p>
          {details.cause && <p className="text-xs text-danger">{details.cause}</p>}
          <Byline actor={actor} createdAt={createdAt} />
        </li>
      ))}
    </ol>
  );
}
