import { openRenderer } from "@/lib/server/startup/open-renderer";
import type { RenderPool } from "@/pdf/pool";
import { squash } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { figure, ms, type Result } from "../results";
import { race } from "../timing";
import { openChromium } from "./chromium";
import { type Content, contentOf } from "./content";
import { freshSnapshot } from "./invoices";
import { plainReactPdf } from "./plain-react-pdf";
import { openTypst } from "./typst";

type Rivals = Record<"plain" | "chromium" | "typst", (content: Content) => Buffer | Promise<Buffer>>;

function arveOn(renderer: RenderPool, lines: number) {
  return () => {
    const snapshot = freshSnapshot(lines);
    return () => renderer.renderInvoice("bench", snapshot);
  };
}

const NAMES = { chromium: "Chromium", typst: "Typst", plain: "plain react-pdf" };

/** The targets say how many times as fast Arve must be. Zero is no target. */
const HEATS = [
  { lines: 10, warmUps: 60, rounds: 61, targets: { typst: 0.5, plain: 0, chromium: 4 } },
  { lines: 1000, warmUps: 3, rounds: 11, targets: { typst: 2, chromium: 0 } },
  // By itself, since each of its turns is so long that the others would go cold.
  { lines: 1000, warmUps: 1, rounds: 3, targets: { plain: 20 } },
];

function contenders(renderer: RenderPool, rivals: Rivals, lines: number, names: string[]) {
  const rival = (name: string) => () => {
    const content = contentOf(freshSnapshot(lines));
    return () => rivals[name](content);
  };
  return { arve: arveOn(renderer, lines), ...Object.fromEntries(names.map((name) => [name, rival(name)])) };
}

/** A renderer that dropped its text would win every race. */
async function checkOutputs(renderer: RenderPool, rivals: Rivals): Promise<void> {
  const snapshot = freshSnapshot(60);
  const content = contentOf(snapshot);
  for (const [name, render] of Object.entries({
    ...rivals,
    arve: () => renderer.renderInvoice("bench", snapshot),
  })) {
    const text = squash((await readPdf(await render(content))).text);
    const missing = content.rows.find((row) => !text.includes(squash(row.at(-1))));
    if (missing) throw new Error(`The PDF of ${name} lacks the row ${missing.join(" | ")}.`);
  }
}

export function against(arve: number, rival: number): string {
  return `${ms(arve)} against ${ms(rival)}: ${figure(rival / arve)} times as fast`;
}

export async function* speed(): AsyncIterable<Result> {
  const renderer = openRenderer(1);
  const browser = await openChromium();
  const rivals = { plain: plainReactPdf, chromium: browser.render, typst: openTypst() };
  try {
    await checkOutputs(renderer, rivals);
    const kilobytes = (await renderer.renderInvoice("bench", freshSnapshot(5))).length / 1000;
    yield {
      work: "A one-page invoice without a logo",
      target: "Under 60 KB",
      measured: `${figure(kilobytes)} KB`,
      met: kilobytes < 60,
    };

    for (const { lines, targets, ...schedule } of HEATS) {
      const times = await race(contenders(renderer, rivals, lines, Object.keys(targets)), schedule);
      for (const [rival, least] of Object.entries(targets)) {
        yield {
          work: `${lines.toLocaleString("en")} lines, against ${NAMES[rival]}`,
          target: least ? `At least ${least} times as fast` : "",
          measured: against(times.arve, times[rival]),
          met: least ? times[rival] / times.arve >= least : undefined,
        };
      }
    }

    const { long, longest } = await race(
      { long: arveOn(renderer, 1000), longest: arveOn(renderer, 10_000) },
      { warmUps: 1, rounds: 5 },
    );
    yield {
      work: "10,000 lines",
      target: "At most 12 times the time of 1,000",
      measured: `${ms(longest)} against ${ms(long)}: ${figure(longest / long)} times`,
      met: longest / long <= 12,
    };
  } finally {
    await Promise.all([renderer.close(), browser.close()]);
  }
}
