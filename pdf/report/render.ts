// Runs on the server's own thread, and hands the workers one small task after another.
import { labelsFor } from "@/lib/i18n/labels";
import type { TaskName, Tasks } from "../tasks";
import type { Binder } from "./binder";
import type { Booklet, Entry } from "./booklet";
import { countRows, type Plan, planParts } from "./plan";

/** Up to here a report is short, and has no cover and no contents. */
const SHORT = { pages: 4, rows: 200, annexes: 9 };
/** Measuring a row takes less time than printing it. */
const MEASURING_SHARE = 0.35;

type Run = <Name extends TaskName>(name: Name, input: Tasks[Name]["input"]) => Promise<Tasks[Name]["output"]>;
type Pages = Awaited<ReturnType<Binder["add"]>>;

/** Is told the share of the work that is done. */
export type Progress = (share: number) => Promise<void>;

/** The next bytes of the file, and how many pages it has with them. */
export type Piece = ReturnType<Binder["take"]>;

function shifted(entries: readonly Entry[], by: number): Entry[] {
  return entries.map(({ title, page, children }) => ({
    title,
    page: page + by,
    children: shifted(children, by),
  }));
}

async function planOf(booklet: Booklet, run: Run, progress: Progress): Promise<Plan & { hasCover: boolean }> {
  const { annexes = [], identity } = booklet;
  if (annexes.length > 0 && annexes.length <= SHORT.annexes)
    return { parts: [], pages: 0, entries: [], hasCover: false };
  const rows = countRows(booklet);
  const summary = { title: labelsFor(identity.locale).account.summary, page: 0, children: [] };
  const plan = async (hasCover: boolean): ReturnType<typeof planOf> => {
    const planned = await planParts(booklet, hasCover, async (part, rowsBefore) => {
      if (rowsBefore > 0) await progress((MEASURING_SHARE * rowsBefore) / rows);
      return run("measureReportPart", part);
    });
    return { ...planned, entries: [summary, ...planned.entries], hasCover };
  };
  const short = annexes.length === 0 && rows <= SHORT.rows ? await plan(false) : undefined;
  return short && short.pages <= SHORT.pages ? short : plan(true);
}

/**
 * Measures the whole report to learn its page numbers, then prints it in parts and binds each as it
 * comes. So the pages in memory, and the time that a worker is held, are the same however long it is.
 */
export async function* renderReport(booklet: Booklet, run: Run, progress: Progress): AsyncGenerator<Piece> {
  const { identity, annexes = [] } = booklet;
  const binder = new (await import("./binder")).Binder();
  const plan = await planOf(booklet, run, progress);
  const measured = annexes.length > 0 ? 0 : MEASURING_SHARE;
  let bound = 0;
  const advance = (): Promise<void> =>
    progress(measured + ((1 - measured) * ++bound) / (annexes.length + plan.parts.length));

  // Annexes come last in the file, but only binding them tells how many pages there are.
  const annexed: Pages = [];
  for (const annex of annexes) {
    plan.entries.push({ title: annex.title, page: plan.pages + annexed.length, children: [] });
    annexed.push(...(await binder.add(await annex.read())));
    await advance();
    yield binder.take();
  }

  const pagesAfter = plan.pages + annexed.length;
  const front = plan.hasCover
    ? await run("printReportFront", { identity, entries: plan.entries, pagesAfter })
    : undefined;
  const frontPages = front?.pages ?? 0;
  const body: Pages = [];
  for (const { part, before } of plan.parts) {
    const numbering = { before: frontPages + before, total: frontPages + pagesAfter };
    body.push(
      ...(await binder.add(await run("printReportPart", { part, numbering }), { namesTheFile: true })),
    );
    await advance();
    yield binder.take();
  }

  const targets = [...body, ...annexed];
  const pages = [
    ...(front ? await binder.add(front.bytes, { links: front.links, targets }) : []),
    ...targets,
  ];
  const contents = front
    ? [{ title: labelsFor(identity.locale).account.contents, page: 1, children: [] }]
    : [];
  binder.finish(pages, [...contents, ...shifted(plan.entries, frontPages)], identity);
  yield binder.take();
}
