import type { Database } from "@/db/client";
import { numberSeries } from "@/db/schema/invoices";
import type { Services } from "@/lib/platform/services";
import type { IntegrityFault } from "./schemas";
import { verifyFiles } from "./verify-files";

const BATCH = 200;

interface SeriesBreak {
  kind: "gap" | "outside_series";
  organizationId: string;
  seriesId: string;
  type: string;
  firstYear: number;
  from: number;
  to: number;
}

function describe({ kind, type, firstYear, from, to }: SeriesBreak): string {
  const series = `The ${type.replace("_", " ")} series from ${firstYear}`;
  if (kind === "outside_series") return `${series} has a document at place ${from}, outside its counter.`;
  return `${series} has no document at ${from === to ? `place ${from}` : `places ${from} to ${to}`}.`;
}

/**
 * Each series must have a document at every place from its first to just before its counter, and at no
 * other. The places that it has recorded as skipped are the only exception.
 */
export async function* verifySeries({ $client: sql }: Database): AsyncIterable<IntegrityFault> {
  // One statement sees one moment, so an invoice that is issued meanwhile cannot look like a gap.
  const breaks = sql<SeriesBreak[]>`
    with placed as (
      select s.id, i.sequence, i.sequence between s.first_sequence and s.next_sequence - 1 as inside
      from number_series s join invoices i on i.series_id = s.id
    ), posts as (
      select id, sequence from placed where inside
      union all select id, first_sequence - 1 from number_series
      union all select id, next_sequence from number_series
    ), stretches as (
      select id, lag(sequence) over (partition by id order by sequence) + 1 as "from", sequence - 1 as "to"
      from posts
    ), breaks as (
      select 'gap' as kind, id, "from", "to" from stretches join number_series using (id)
      where "from" <= "to" and not skipped @> jsonb_build_array(jsonb_build_object('from', "from", 'to', "to"))
      union all select 'outside_series', id, sequence, sequence from placed where not inside
    )
    select kind, organization_id as "organizationId", id as "seriesId", type, first_year as "firstYear", "from", "to"
    from breaks join number_series using (id)
    order by id, "from"`;
  for await (const batch of breaks.cursor(BATCH)) {
    for (const found of batch) {
      const { kind, organizationId, seriesId } = found;
      yield { kind, organizationId, seriesId, message: describe(found) };
    }
  }
}

export interface VerificationCounts {
  invoices: number;
  intact: number;
  /** Not archived yet, but issued so recently that this is no fault. */
  waiting: number;
  series: number;
  faults: number;
}

/**
 * Checks every organization's number series and archived files. Faults go to `report` as they are found, so
 * memory stays flat.
 */
export async function verifyAll(
  services: Services,
  report: (fault: IntegrityFault) => unknown,
  signal?: AbortSignal,
): Promise<VerificationCounts> {
  const counts = {
    invoices: 0,
    intact: 0,
    waiting: 0,
    series: await services.db.$count(numberSeries),
    faults: 0,
  };
  const found = async (fault: IntegrityFault): Promise<void> => {
    counts.faults += 1;
    await report(fault);
  };
  for await (const fault of verifySeries(services.db)) await found(fault);
  for await (const outcome of verifyFiles(services)) {
    signal?.throwIfAborted();
    counts.invoices += 1;
    if (typeof outcome === "string") counts[outcome] += 1;
    else await found(outcome);
  }
  return counts;
}
