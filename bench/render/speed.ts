import { openRenderer } from "@/cli/open-renderer";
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
    return () => renderer.renderInvoice(snapshot);
  };
}

function contenders(renderer: RenderPool, rivals: Rivals, lines: number) {
  const rival = (name: keyof Rivals) => () => {
    const content = contentOf(freshSnapshot(lines));
    return () => rivals[name](content);
  };
  return {
    arve: arveOn(renderer, lines),
    typst: rival("typst"),
    plain: rival("plain"),
    chromium: rival("chromium"),
  };
}

/** A renderer that dropped its text would win every race. */
async function checkOutputs(renderer: RenderPool, rivals: Rivals): Promise<void> {
  const snapshot = freshSnapshot(60);
  const content = contentOf(snapshot);
  for (const [name, render] of Object.entries({ ...rivals, arve: () => renderer.renderInvoice(snapshot) })) {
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
    const kilobytes = (await renderer.renderInvoice(freshSnapshot(5))).length / 1000;
    yield {
      work: "A one-page invoice without a logo",
      target: "Under 60 KB",
      measured: `${figure(kilobytes)} KB`,
      met: kilobytes < 60,
    };

    for (const [lines, schedule, targets] of [
      [10, { warmUps: 60, rounds: 61 }, { chromium: 4, typst: 0.5 }],
      [1000, { warmUps: 1, rounds: 5 }, { typst: 2, plain: 20 }],
    ] as const) {
      const times = await race(contenders(renderer, rivals, lines), schedule);
      for (const [rival, name] of Object.entries({
        chromium: "Chromium",
        typst: "Typst",
        plain: "plain react-pdf",
      })) {
        const least: number | undefined = targets[rival];
        yield {
          work: `${lines.toLocaleString("en")} lines, against ${name}`,
          target: least ? `At least ${least} times as fast` : "",
          measured: against(times.arve, times[rival]),
          met: least && times[rival] / times.arve >= least,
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
