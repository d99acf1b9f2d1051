import { todayOf } from "@/lib/accounts/organizations/load-organization";
import type { ReportKind } from "@/lib/core/enums";
import { formatterFor } from "@/lib/core/i18n/format";
import { labelsFor } from "@/lib/core/i18n/labels";
import type { Context } from "@/lib/platform/context";
import type { Booklet } from "@/pdf/report/booklet";
import { composeBundle } from "./kinds/bundle";
import { composeReceivables } from "./kinds/receivables";
import { composeSalesLedger } from "./kinds/sales-ledger";
import type { ReportComposer } from "./kinds/source";
import { composeStatement } from "./kinds/statement";
import { composeVatReport } from "./kinds/vat";
import type { ReportInputs } from "./report-inputs";
import { REPORT_TITLES, type ReportScope } from "./schemas";

const KINDS: Record<ReportKind, ReportComposer> = {
  vat: composeVatReport,
  "sales-ledger": composeSalesLedger,
  receivables: composeReceivables,
  statement: composeStatement,
  bundle: composeBundle,
};

export function describePeriod({ from, to }: ReportScope, locale: string): string {
  const { date } = formatterFor(locale);
  return from ? `${date(from)} – ${date(to)}` : `As of ${date(to)}`;
}

/** A statement is in its customer's language. The others are in English, with the organization's formats. */
export async function composeBooklet(
  context: Context,
  scope: ReportScope,
  { organization, customer }: ReportInputs,
  onRead: () => Promise<void>,
): Promise<Booklet> {
  const locale = customer?.locale ?? organization.locale;
  const format = formatterFor(locale);
  const language = customer ? locale : "en";
  const { account } = labelsFor(language);
  const today = todayOf(organization, context);
  return {
    identity: {
      title: customer ? account.statement : REPORT_TITLES[scope.kind],
      subtitle: describePeriod(scope, locale),
      locale: language,
      issuer: organization.seller,
      recipient: customer,
      made: { date: today, label: customer ? account.date : "Prepared", text: format.date(today) },
      accent: organization.branding.accent,
      logo: organization.branding.logo,
    },
    ...(await KINDS[scope.kind]({ context, scope, organization, customer, locale, format, onRead })),
  };
}
