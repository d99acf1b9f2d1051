import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { exportMappings } from "@/db/schema/exports";
import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/context";
import type { Party } from "@/lib/document/party";
import type { VatCategory } from "@/lib/document/vat";
import { groupKey } from "@/lib/document/vat-groups";
import { loadOrganization } from "@/lib/organizations/load-organization";
import { DEFAULT_SETTINGS, defaultCodes } from "./default-codes";
import {
  type AccountingSystem,
  type MappedCodes,
  type Mapping,
  type MappingView,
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

async function treatmentsInUse(tx: Queryable, context: Context): Promise<string[]> {
  const { seller } = await loadOrganization(tx, context);
  const isIssued = and(eq(invoices.organizationId, context.organizationId), eq(invoices.status, "issued"));
  const rows = await tx.execute<{ category: VatCategory; rate: string; buyer: Party | null }>(sql`
    select distinct category, rate, case category when 'AE' then ${invoices.buyer}::jsonb end as buyer
    from ${invoices}, json_to_recordset(${invoices.totals} -> 'vatBreakdown') as breakdown(category text, rate text)
    where ${isIssued}`);
  return rows.map(({ buyer, ...vat }) => (buyer ? treatmentOf(vat, { seller, buyer }) : groupKey(vat)));
}

export function getMapping(context: Context): Promise<MappingView> {
  return context.transaction(async (tx) => {
    const mapping = await loadMapping(tx, context);
    const mapped = SYSTEMS.flatMap((system) => mapping[system].codes.map(({ treatment }) => treatment));
    const known = [...(await treatmentsInUse(tx, context)), ...mapped].filter(
      (treatment) => treatment !== ROUNDING,
    );
    const treatments = [...new Set(known.sort(new Intl.Collator("en", { numeric: true }).compare)), ROUNDING];
    const codesIn = (system: AccountingSystem): MappedCodes[] =>
      treatments.map((treatment) => ({ treatment, ...defaultCodes(system, treatment, mapping) }));
    const defaults = {
      datev: { ...DEFAULT_SETTINGS.datev, codes: codesIn("datev") },
      xero: { codes: codesIn("xero") },
      quickbooks: { codes: codesIn("quickbooks") },
      netvisor: { ...DEFAULT_SETTINGS.netvisor, codes: codesIn("netvisor") },
    };
    return { mapping, defaults };
  });
}
