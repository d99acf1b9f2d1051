import { exportMappings } from "@/db/schema/exports";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { getMapping, loadMapping } from "./mapping";
import type { Mapping, MappingView } from "./schemas";

/** The mapping of each system that is named is replaced whole. */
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
