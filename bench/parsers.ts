import fc from "fast-check";
import { hostileShapes, PARSERS, textOf } from "@/test/parsers";
import { figure, ms, type Options, type Result } from "./results";

const SHORT = 4000;
const LONG = 32_000;
/** Linear time gives 8, and quadratic time 64. */
const MOST_GROWTH = 24;
/** A shorter time is mostly noise, and counts as this. */
const SHORTEST_MS = 1;
const RANDOM_SHAPES = 30;
const SLOWEST_KEPT = 3;

/** What has been slow before, and is always measured. */
const KNOWN = {
  "Markdown notes": [["**0)"], ["\n", "- "], ["\n- a", "\nb"], ["[a]("], ["> a\nb\n"]],
  "Shaping and wrapping": [
    ["\u0323\u0301"],
    ["ก\u0323"],
    ["\u064e「"],
    ["א("],
    ["ب", "1"],
    ["1\u2066ب\u2069"],
  ],
  "CSV files": [["\u0323\u0301"]],
  "Import headers": [["."]],
  "Import cells": [[" "], ['"'], ["\u0323\u0301"]],
  "Pasted rows": [["\t", "\n1"]],
  Search: [["\u0323\u0301"]],
  "HTTP headers": [["."]],
};

/** CPU time, which other programs disturb less than they do the clock. */
async function cpuMs(read, text): Promise<number> {
  const start = process.cpuUsage();
  await read(text);
  const { user, system } = process.cpuUsage(start);
  return Math.max(SHORTEST_MS, (user + system) / 1000);
}

async function slowestOf(read, shapes): Promise<object[]> {
  const tried = [];
  for (const shape of shapes) tried.push({ shape, time: await cpuMs(read, textOf(shape, SHORT)) });
  tried.sort((a, b) => b.time - a.time);
  return tried.slice(0, SLOWEST_KEPT).map(({ shape }) => shape);
}

async function growthOf(read, shape) {
  const best = async (text) => Math.min(await cpuMs(read, text), await cpuMs(read, text));
  const long = await best(textOf(shape, LONG));
  return { shape, long, ratio: long / (await best(textOf(shape, SHORT))) };
}

export async function* measure({ full }: Options): AsyncIterable<Result> {
  for (const { name, pieces, read } of PARSERS) {
    const between = (runs) => ({ start: "a", runs, end: "a" });
    const random = fc.sample(hostileShapes(pieces), { seed: 1, numRuns: RANDOM_SHAPES * (full ? 10 : 1) });
    const slowest = await slowestOf(read, [...pieces.map((piece) => between([piece])), ...random]);
    const known = (KNOWN[name] ?? []).map(between);
    const growths = [];
    for (const shape of [...slowest, ...known]) growths.push(await growthOf(read, shape));
    const [{ shape, ratio }] = growths.sort((a, b) => b.ratio - a.ratio);
    const met = ratio <= MOST_GROWTH;
    const longest = ms(Math.max(...growths.map(({ long }) => long)));
    yield {
      work: `${name}, of ${LONG / SHORT} times the length`,
      target: `At most ${MOST_GROWTH} times as long`,
      measured: `${figure(ratio)} times${met ? "" : ` for ${JSON.stringify(shape)}`}; the slowest ${longest}`,
      met,
    };
  }
}
