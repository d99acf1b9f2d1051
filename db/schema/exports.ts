import { json, pgTable } from "drizzle-orm/pg-core";
import { isolatedBy } from "./columns";
import { owningOrganization } from "./organizations";

interface StoredCodes {
  codes: { treatment: string; account?: string; taxCode?: string }[];
}

interface StoredMapping {
  datev?: StoredCodes & {
    adviserNumber?: string;
    clientNumber?: string;
    chart?: "SKR03" | "SKR04";
    fiscalYearStartMonth?: number;
    customerAccount?: string;
  };
  xero?: StoredCodes;
  quickbooks?: StoredCodes;
  netvisor?: StoredCodes & { customerCode?: string; productCode?: string };
}

/** The accounts and tax codes that an organization has set. What it has not set takes a default. */
export const exportMappings = pgTable(
  "export_mappings",
  {
    organizationId: owningOrganization().primaryKey(),
    mapping: json().$type<StoredMapping>().notNull(),
  },
  (table) => [isolatedBy(table.organizationId)],
);
