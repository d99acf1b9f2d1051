import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { exportMappings } from "@/db/schema/exports";
import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import type { DocumentType } from "@/lib/core/document/invoice";
import type { Party } from "@/lib/core/document/party";
import type { VatCategory } from "@/lib/core/document/vat";
import { vatRatesOn } from "@/lib/core/document/vat-rates";
import type { Context } from "@/lib/platform/context";
import { timeSlicer } from "@/lib/platform/pacer";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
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
  exemptionReasons: string[] | null;
  /** The invoice, in place of reasons that are too long to be read for all invoices at once. */
  idToRead: string | null;
  country: string;
  vatId: string | null;
  type: DocumentType;
  issueDate: string;
  supplyDate: string | null;
  precedingDate: string | null;
};

const MAX_BYTES_OF_REASONS = 1000;

/** Each treatment in the issued documents, with the days that it is booked on. */
async function treatmentsInUse(
  context: Context,
  seller: Party,
  today: string,
): Promise<Map<string, Set<string>>> {
  const home = seller.address.country;
  const whereIssued = and(eq(invoices.organizationId, context.organizationId), eq(invoices.status, "issued"));
  // Snapshots are slow to read, so the supply date is taken only where it matters: abroad, or at a past rate.
  const usualRates = ["0", ...vatRatesOn(home, today)];
  const unusual = sql`case when country <> ${home} or rate not in ${usualRates} then ${invoices.snapshot} end`;
  const whereLong = sql`(octet_length(reasons::text) > ${MAX_BYTES_OF_REASONS})`;
  const rows = await context.transaction((tx) =>
    tx.execute<KindOfSale>(sql`
    select distinct
      category, rate, country,
      case when not ${whereLong} then reasons end as "exemptionReasons",
      case when ${whereLong} then ${invoices.id} end as "idToRead",
      case when category = 'AE' or country <> ${home} then ${invoices.buyer} ->> 'vatId' end as "vatId",
      ${invoices.type},
      ${invoices.issueDate}::text as "issueDate",
      ${unusual} #>> '{invoice,supplyDate}' as "supplyDate",
      case ${invoices.type} when 'credit_note' then ${unusual} #>> '{invoice,precedingInvoice,issueDate}' end as "precedingDate"
    from ${invoices},
      json_extract_path_text(${invoices.buyer}, 'address', 'country') as country,
      json_to_recordset(${invoices.totals} -> 'vatBreakdown') as breakdown(category text, rate text),
      lateral (
        select jsonb_agg(distinct reason) as reasons
        from jsonb_path_query(
          case category when 'E' then ${invoices.snapshot}::jsonb end,
          '$.invoice.lines[*].vat ? (@.category == "E").exemptionReason') as reason
      ) as exempt
    where ${whereIssued}`),
  );
  const letOthersIn = timeSlicer();
  const days = new Map<string, Set<string>>();
  for (const {
    category,
    rate,
    exemptionReasons,
    idToRead,
    country,
    vatId,
    type,
    issueDate,
    supplyDate,
    precedingDate,
  } of rows) {
    await letOthersIn();
    const lines = idToRead
      ? (await context.transaction((tx) => loadIssued(tx, context, idToRead))).snapshot.invoice.lines
      : (exemptionReasons ?? []).map((exemptionReason) => ({ vat: { category, exemptionReason } }));
    const sale = {
      type,
      seller,
      buyer: { name: "", vatId: vatId ?? undefined, address: { lines: [], country } },
      lines,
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

export async function getMapping(context: Context): Promise<MappingView> {
  const { organization, mapping } = await context.transaction(async (tx) => ({
    organization: await loadOrganization(tx, context),
    mapping: await loadMapping(tx, context),
  }));
  const books = {
    mapping,
    country: organization.seller.address.country,
    date: todayOf(organization, context),
  };
  const inUse = await treatmentsInUse(context, organization.seller, books.date);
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
