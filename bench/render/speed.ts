import { setTimeout } from "node:timers/promises";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { openRenderer } from "@/lib/server/startup/open-renderer";
import type { RenderPool } from "@/pdf/pool";
import { squash } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { against, figure, ms, type Options, type Result } from "../results";
import { percentile, race, timed } from "../timing";
import { openChromium } from "./chromium";
import { type RivalInput, rivalInputOf, freshSnapshot } from "./invoices";
import { plainReactPdf } from "./plain-react-pdf";
import { openTypst } from "./typst";
import { wideTable } from "./wide-table";

interface Rival {
  name: string;
  render(content: RivalInput): Buffer | Promise<Buffer>;
}

interface Heat {
  lines: number;
  /** How many times as fast Arve must be, if there is a target. */
  least?: number;
  warmUps: number;
  rounds: number;
}

/** Long enough for V8 to shrink its heap and drop compiled code, as it does between real invoices. */
const IDLE_SECONDS = 10;

const TYPST_HEATS = [
  { lines: 10, least: 1, warmUps: 100, rounds: 101 },
  { lines: 1000, least: 4, warmUps: 3, rounds: 9 },
];

function arveOn(renderer: RenderPool, lines: number) {
  return () => {
    const snapshot = freshSnapshot(lines);
    return () => renderer.renderInvoice("bench", snapshot);
  };
}

function rivalOn({ render }: Rival, lines: number) {
  return () => {
    const content = rivalInputOf(freshSnapshot(lines));
    return () => render(content);
  };
}

/** A renderer that dropped its text or its tags would win every race. */
async function checkOutput(
  name: string,
  snapshot: Snapshot,
  bytes: Buffer,
  isTagged: boolean,
): Promise<void> {
  const text = squash((await readPdf(bytes)).text);
  const missing = rivalInputOf(snapshot).rows.find((row) => !text.includes(squash(row.at(-1))));
  if (missing) throw new Error(`The PDF of ${name} lacks the row ${missing.join(" | ")}.`);
  if (isTagged && !bytes.includes("/StructTreeRoot")) throw new Error(`The PDF of ${name} has no tags.`);
}

function resultOf(work: string, least: number | undefined, arve: number, rival: number): Result {
  return {
    work,
    target: least === undefined ? "" : least === 1 ? "No slower" : `At least ${least} times as fast`,
    measured: against(arve, rival),
    met: least === undefined ? undefined : rival / arve >= least,
  };
}

function nameOf({ lines }: Heat, { name }: Rival): string {
  return `${lines.toLocaleString("en")} lines, against ${name}`;
}

async function* warm(renderer: RenderPool, rival: Rival, heats: Heat[]): AsyncIterable<Result> {
  for (const heat of heats) {
    const times = await race({ arve: arveOn(renderer, heat.lines), rival: rivalOn(rival, heat.lines) }, heat);
    yield resultOf(nameOf(heat, rival), heat.least, times.arve, times.rival);
  }
}

/** Both renderers wait out the same pause, and each then prints one document. They take turns at going first. */
async function afterIdling(renderer: RenderPool, rival: Rival, heat: Heat, rounds: number): Promise<Result> {
  const [ours, theirs] = [arveOn(renderer, heat.lines), rivalOn(rival, heat.lines)].map((prepare) => ({
    prepare,
    times: [] as number[],
  }));
  for (let round = 0; round < rounds; round++) {
    const turns = (round % 2 === 0 ? [ours, theirs] : [theirs, ours]).map(({ prepare, times }) => ({
      work: prepare(),
      times,
    }));
    await setTimeout(IDLE_SECONDS * 1000);
    for (const { work, times } of turns) times.push(await timed(work));
  }
  const work = `${nameOf(heat, rival)}, after ${IDLE_SECONDS} idle seconds`;
  return resultOf(work, heat.least, percentile(ours.times, 0.5), percentile(theirs.times, 0.5));
}

async function* slowRivals(renderer: RenderPool, sample: Snapshot): AsyncIterable<Result> {
  const browser = await openChromium();
  try {
    await checkOutput("Chromium", sample, await browser.render(rivalInputOf(sample)), false);
    yield* warm(renderer, { name: "Chromium", render: browser.render }, [
      { lines: 10, least: 4, warmUps: 20, rounds: 41 },
      { lines: 1000, warmUps: 3, rounds: 7 },
    ]);
  } finally {
    await browser.close();
  }
  await checkOutput("plain react-pdf", sample, await plainReactPdf(rivalInputOf(sample)), false);
  yield* warm(renderer, { name: "plain react-pdf", render: plainReactPdf }, [
    { lines: 10, warmUps: 40, rounds: 41 },
    { lines: 1000, least: 20, warmUps: 1, rounds: 3 },
  ]);
  yield await wideTable();
}

export async function* measure({ full }: Options): AsyncIterable<Result> {
  const renderer = openRenderer(1);
  const typst = { name: "Typst", render: openTypst() };
  try {
    const sample = freshSnapshot(60);
    await checkOutput("Arve", sample, await renderer.renderInvoice("bench", sample), true);
    await checkOutput("Typst", sample, typst.render(rivalInputOf(sample)), true);
    const kilobytes = (await renderer.renderInvoice("bench", freshSnapshot(5))).length / 1000;
    yield {
      work: "A one-page invoice without a logo",
      target: "Under 60 KB",
      measured: `${figure(kilobytes)} KB`,
      met: kilobytes < 60,
    };

    yield* warm(renderer, typst, TYPST_HEATS);
    for (const heat of TYPST_HEATS) yield await afterIdling(renderer, typst, heat, full ? 9 : 3);

    const { long, longest } = await race(
      { long: arveOn(renderer, 1000), longest: arveOn(renderer, 10_000) },
      { warmUps: 1, rounds: 3 },
    );
    yield {
      work: "10,000 lines",
      target: "At most 12 times the time of 1,000",
      measured: `${ms(longest)} against ${ms(long)}: ${figure(longest / long)} times`,
      met: longest / long <= 12,
    };
    if (full) yield* slowRivals(renderer, sample);
  } finally {
    await renderer.close();
  }
}
