import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { exportMappings } from "@/db/schema/exports";
import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import type { DocumentType } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import type { Vat, VatCategory } from "@/lib/core/document/vat";
import { vatRatesOn } from "@/lib/core/document/vat-rates";
import type { Context } from "@/lib/platform/context";
import {
  type BookingContext,
  DEFAULT_SETTINGS,
  defaultCodes,
  fallbackCodes,
  mappingFault,
  NO_VAT,
  taxDateOf,
} from "./codes";
import {
  type AccountingSystem,
  generalTreatment,
  type MappedCodes,
  type Mapping,
  type MappingView,
  parseTreatment,
  ROUNDING,
  SYSTEMS,
} from "./schemas";
import { treatmentOf } from "./treatments";

const NO_CODES = { codes: [] };

export async function loadMapping(tx: Queryable, { organizationId }: Context): Promise<Mapping> {
  const [row] = await tx
    .select()
    .from(exportMappings)
    .where(eq(exportMappings.organizationId, organizationId));
  return { datev: NO_CODES, xero: NO_CODES, quickbooks: NO_CODES, netvisor: NO_CODES, ...row?.mapping };
}

type KindOfSale = {
  category: VatCategory;
  rate: string;
  exemptLines: Vat[] | null;
  country: string;
  vatId: string | null;
  type: DocumentType;
  issueDate: string;
  supplyDate: string | null;
  precedingDate: string | null;
};

/** Each treatment in the issued documents, with the days that it is booked on. */
async function treatmentsInUse(
  tx: Queryable,
  context: Context,
  seller: Party,
  today: string,
): Promise<Map<string, Set<string>>> {
  const home = seller.address.country;
  const whereIssued = and(eq(invoices.organizationId, context.organizationId), eq(invoices.status, "issued"));
  // Snapshots are slow to read, so the supply date is taken only where it matters: abroad, or at a past rate.
  const usualRates = ["0", ...vatRatesOn(home, today)];
  const unusual = sql`case when country <> ${home} or rate not in ${usualRates} then ${invoices.snapshot} end`;
  const rows = await tx.execute<KindOfSale>(sql`
    select distinct
      category, rate, country,
      case category when 'E' then jsonb_path_query_array(${invoices.snapshot}::jsonb, '$.invoice.lines[*].vat ? (@.category == "E")') end as "exemptLines",
      case when category = 'AE' or country <> ${home} then ${invoices.buyer} ->> 'vatId' end as "vatId",
      ${invoices.type},
      ${invoices.issueDate}::text as "issueDate",
      ${unusual} #>> '{invoice,supplyDate}' as "supplyDate",
      case ${invoices.type} when 'credit_note' then ${unusual} #>> '{invoice,precedingInvoice,issueDate}' end as "precedingDate"
    from ${invoices},
      json_extract_path_text(${invoices.buyer}, 'address', 'country') as country,
      json_to_recordset(${invoices.totals} -> 'vatBreakdown') as breakdown(category text, rate text)
    where ${whereIssued}`);
  const days = new Map<string, Set<string>>();
  for (const {
    category,
    rate,
    exemptLines,
    country,
    vatId,
    type,
    issueDate,
    supplyDate,
    precedingDate,
  } of rows) {
    const sale = {
      type,
      seller,
      buyer: { name: "", vatId: vatId ?? undefined, address: { lines: [], country } },
      lines: (exemptLines ?? []).map((vat) => ({ vat })),
      issueDate,
      supplyDate: supplyDate ?? undefined,
      precedingInvoice: { issueDate: precedingDate ?? undefined },
    };
    const treatment = treatmentOf({ category, rate }, sale);
    days.set(treatment, (days.get(treatment) ?? new Set<string>()).add(taxDateOf(sale)));
  }
  return days;
}

function inOrder(treatments: string[]): string[] {
  const others = treatments.filter((treatment) => treatment !== ROUNDING);
  return [...new Set(others.sort(new Intl.Collator("en", { numeric: true }).compare)), ROUNDING];
}

/** `defaults.*.codes` was released with fewer treatments and codes, and stays so for the programs that read it. */
function deprecatedCodes(
  system: AccountingSystem,
  treatments: string[],
  books: BookingContext,
): MappedCodes[] {
  return inOrder(treatments.map(generalTreatment)).map((treatment) => {
    const codes = { treatment, ...defaultCodes(system, treatment, { ...books, country: "DE" }) };
    const hadOneCode =
      (system === "xero" || system === "quickbooks") && parseTreatment(treatment).rate === "0";
    return hadOneCode ? { ...codes, taxCode: NO_VAT[system] } : codes;
  });
}

function bySystem<Value>(valueOf: (system: AccountingSystem) => Value): Record<AccountingSystem, Value> {
  return {
    datev: valueOf("datev"),
    xero: valueOf("xero"),
    quickbooks: valueOf("quickbooks"),
    netvisor: valueOf("netvisor"),
  };
}

export function getMapping(context: Context): Promise<MappingView> {
  return context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context);
    const mapping = await loadMapping(tx, context);
    const books = {
      mapping,
      country: organization.seller.address.country,
      date: todayOf(organization, context),
    };
    const inUse = await treatmentsInUse(tx, context, organization.seller, books.date);
    const mapped = SYSTEMS.flatMap((system) => mapping[system].codes.map(({ treatment }) => treatment));
    const known = inOrder([...inUse.keys(), ...mapped]);

    const treatments = bySystem((system) =>
      known.map((treatment) => ({
        treatment,
        ...fallbackCodes(system, treatment, books),
        fault: [...(inUse.get(treatment) ?? [])]
          .map((date) => mappingFault(system, treatment, { ...books, date }))
          .find(Boolean),
      })),
    );
    const codes = bySystem((system) => ({ codes: deprecatedCodes(system, known, books) }));
    const defaults = {
      ...codes,
      datev: { ...DEFAULT_SETTINGS.datev, ...codes.datev },
      netvisor: { ...DEFAULT_SETTINGS.netvisor, ...codes.netvisor },
    };
    return { mapping, defaults, treatments };
  });
}

/** Replaces the whole mapping of each system in `changes`, and leaves the others. */
export async function updateMapping(context: Context, changes: Partial<Mapping>): Promise<MappingView> {
  const { organizationId } = context;
  await context.transaction(async (tx) => {
    await loadOrganization(tx, context, { lock: true });
    const mapping = { ...(await loadMapping(tx, context)), ...changes };
    await tx
      .insert(exportMappings)
      .values({ organizationId, mapping })
      .onConflictDoUpdate({ target: exportMappings.organizationId, set: { mapping } });
    const details = { systems: Object.keys(changes).join(", ") };
    await recordEvent(tx, context, { action: "export_mapping.updated", subjectId: organizationId, details });
  });
  return getMapping(context);
}
