import type { Context } from "@/lib/platform/context";
import { formatterFor } from "@/lib/core/i18n/format";
import { labelsFor } from "@/lib/core/i18n/labels";
import { todayOf } from "@/lib/accounts/organizations/load-organization";
import type { Booklet } from "@/pdf/report/booklet";
import { bundle } from "./kinds/bundle";
import { receivables } from "./kinds/receivables";
import { salesLedger } from "./kinds/sales-ledger";
import type { Kind } from "./kinds/source";
import { statement } from "./kinds/statement";
import { vat } from "./kinds/vat";
import { REPORT_TITLES, type Subject } from "./schemas";
import type { ReportKind } from "@/lib/core/enums";
import type { Survey } from "./report-inputs";

const KINDS: Record<ReportKind, Kind> = { vat, "sales-ledger": salesLedger, receivables, statement, bundle };

export function describePeriod({ from, to }: Subject, locale: string): string {
  const { date } = formatterFor(locale);
  return from ? `${date(from)} – ${date(to)}` : `As of ${date(to)}`;
}

/** A statement is in its customer's language. The others are in English, with the organization's formats. */
export async function composeBooklet(
  context: Context,
  subject: Subject,
  { organization, customer }: Survey,
  onRead: () => Promise<void>,
): Promise<Booklet> {
  const locale = customer?.locale ?? organization.locale;
  const format = formatterFor(locale);
  const language = customer ? locale : "en";
  const { account } = labelsFor(language);
  const today = todayOf(organization, context);
  return {
    identity: {
      title: customer ? account.statement : REPORT_TITLES[subject.kind],
      subtitle: describePeriod(subject, locale),
      locale: language,
      issuer: organization.seller,
      recipient: customer,
      made: { date: today, label: customer ? account.date : "Prepared", text: format.date(today) },
      accent: organization.branding.accent,
      logo: organization.branding.logo,
    },
    ...(await KINDS[subject.kind]({ context, subject, organization, customer, locale, format, onRead })),
  };
}
