// Runs on the server's own thread, and hands the workers one small task after another.
import { labelsFor } from "@/lib/core/i18n/labels";
import type { TaskName, Tasks } from "../tasks";
import { Binder, type BinderState } from "./binder";
import type { Annex, OutlineEntry, BookletRow } from "./booklet";
import type { PrintedFront } from "./pages";
import {
  addToPlan,
  countRows,
  type PartStart,
  partAt,
  type ReportPlan,
  type ReportPart,
  ROWS_IN_PART,
  type BookletSkeleton,
} from "./plan";

/** Up to here a report is short, and has no cover and no contents. */
const SHORT = { pages: 4, rows: 200, annexes: 9 };
/** Measuring a row takes less time than printing it. */
const MEASURING_SHARE = 0.35;

export type RunTask = <Name extends TaskName>(
  name: Name,
  input: Tasks[Name]["input"],
) => Promise<Tasks[Name]["output"]>;

export interface PrinterTools {
  run: RunTask;
  readRows(from: number, to: number): Promise<BookletRow[]>;
  readAnnex(annex: Annex): Promise<Uint8Array>;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress(share: number): Promise<void>;
}

/** The most that one call may do. */
export interface Portion {
  parts: number;
  annexes: number;
}

const EVERYTHING: Portion = { parts: Infinity, annexes: Infinity };

/** How far a report has come, as plain JSON. */
export interface PrinterState {
  plan: ReportPlan;
  /** The pages of each annex and each part that is bound, by object number. */
  annexes: number[][];
  parts: number[][];
  frontPages?: number;
  /** The pages of the whole file, once its last byte is out. */
  pages?: number;
  binder?: BinderState;
}

function shifted(entries: readonly OutlineEntry[], by: number): OutlineEntry[] {
  return entries.map(({ title, page, children }) => ({
    title,
    page: page + by,
    children: shifted(children, by),
  }));
}

function startPlan({ identity }: BookletSkeleton, hasCover: boolean): ReportPlan {
  const summary = { title: labelsFor(identity.locale).account.summary, page: 0, children: [] };
  return { hasCover, cuts: [], next: { row: 0, pagesBefore: 0 }, pages: 0, entries: [summary] };
}

function firstPlanOf(skeleton: BookletSkeleton): ReportPlan {
  const { length: annexes } = skeleton.annexes;
  if (annexes > 0 && annexes <= SHORT.annexes) return { hasCover: false, cuts: [], pages: 0, entries: [] };
  return startPlan(skeleton, annexes > 0 || countRows(skeleton) > SHORT.rows);
}

/**
 * Measures the whole report to learn its page numbers, then prints it in parts and binds each as it comes. So the
 * pages in memory, and the time that a worker is held, are the same however long it is. It can stop after any
 * portion, and another printer can go on from what it saved.
 */
export class ReportPrinter {
  private readonly state: PrinterState;
  private readonly binder: Binder;

  constructor(
    private readonly skeleton: BookletSkeleton,
    private readonly tools: PrinterTools,
    saved?: PrinterState,
  ) {
    this.state = saved ?? { plan: firstPlanOf(skeleton), annexes: [], parts: [] };
    this.binder = new Binder(saved?.binder);
  }

  save(): PrinterState {
    const { annexes, parts } = this.state;
    return { ...this.state, binder: annexes.length + parts.length > 0 ? this.binder.save() : undefined };
  }

  /** Returns whether all is measured, so that printing can begin. */
  async measure({ parts }: Portion = EVERYTHING): Promise<boolean> {
    const { skeleton, state, tools } = this;
    for (let count = 0; count < parts && state.plan.next; count++) {
      const cut = state.plan.next;
      if (cut.row > 0) await tools.onProgress((MEASURING_SHARE * cut.row) / countRows(skeleton));
      const part = await this.readPart(cut);
      addToPlan(state.plan, cut, part, await tools.run("measureReportPart", part));
      if (!state.plan.hasCover && state.plan.pages > SHORT.pages) state.plan = startPlan(skeleton, true);
    }
    return !state.plan.next;
  }

  /** Yields the next bytes of the file. */
  async *print(portion: Portion = EVERYTHING): AsyncGenerator<Uint8Array> {
    const { skeleton, state, tools, binder } = this;
    const { plan, annexes, parts } = state;

    // Annexes come last in the file, but only binding them tells how many pages there are.
    let pagesAfter = plan.pages + annexes.flat().length;
    for (const annex of skeleton.annexes.slice(annexes.length, annexes.length + portion.annexes)) {
      const pages = await binder.add(await tools.readAnnex(annex));
      plan.entries.push({ title: annex.title, page: pagesAfter, children: [] });
      annexes.push(pages);
      pagesAfter += pages.length;
      yield await this.takeBound();
    }
    if (annexes.length < skeleton.annexes.length) return;

    // The front is bound last, since it links to the other pages, but their numbers depend on its length.
    let front = state.frontPages === undefined ? await this.printFront(pagesAfter) : undefined;
    const frontPages = (state.frontPages ??= front?.pages ?? 0);
    for (const cut of plan.cuts.slice(parts.length, parts.length + portion.parts)) {
      const range = { before: frontPages + cut.pagesBefore, total: frontPages + pagesAfter };
      const bytes = await tools.run("printReportPart", { part: await this.readPart(cut), range });
      parts.push(await binder.add(bytes, { takesMetadata: true }));
      yield await this.takeBound();
    }
    if (parts.length < plan.cuts.length) return;

    front ??= await this.printFront(pagesAfter);
    await this.finish(front);
    yield binder.take();
  }

  private async readPart(cut: PartStart): Promise<ReportPart> {
    const rows = await this.tools.readRows(cut.row, cut.row + ROWS_IN_PART);
    return partAt(this.skeleton, this.state.plan, cut, rows);
  }

  private async printFront(pagesAfter: number): Promise<PrintedFront | undefined> {
    const { hasCover, entries } = this.state.plan;
    if (!hasCover) return undefined;
    return this.tools.run("printReportFront", { identity: this.skeleton.identity, entries, pagesAfter });
  }

  private async takeBound(): Promise<Uint8Array> {
    const { plan, annexes, parts } = this.state;
    const measured = annexes.length > 0 ? 0 : MEASURING_SHARE;
    const bound = (annexes.length + parts.length) / (this.skeleton.annexes.length + plan.cuts.length);
    await this.tools.onProgress(measured + (1 - measured) * bound);
    return this.binder.take();
  }

  private async finish(front: PrintedFront | undefined): Promise<void> {
    const { binder, state } = this;
    const { identity } = this.skeleton;
    const targets = [...state.parts, ...state.annexes].flat();
    const pages = [
      ...(front ? await binder.add(front.bytes, { links: front.links, targets }) : []),
      ...targets,
    ];
    const contents = front
      ? [{ title: labelsFor(identity.locale).account.contents, page: 1, children: [] }]
      : [];
    binder.finish(pages, [...contents, ...shifted(state.plan.entries, front?.pages ?? 0)], identity);
    state.pages = pages.length;
  }
}
