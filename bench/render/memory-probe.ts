// A process that holds nothing but a render pool. It prints megabytes of resident memory, as JSON.
import { openRenderer } from "@/lib/server/startup/open-renderer";
import { peakMegabytes } from "../peak-memory";
import { percentile } from "../timing";
import { freshSnapshot } from "./invoices";

const [count = 0, lines = 0] = process.argv.slice(2).map(Number);
const renderer = openRenderer(1);
const samples: number[] = [];
while (samples.length < count) {
  await renderer.renderInvoice("bench", freshSnapshot(lines));
  samples.push(process.memoryUsage.rss() / 1e6);
}
await renderer.close();

// One sample could fall just before a garbage collection or just after one.
const after = (nth: number): number => percentile(samples.slice(Math.max(0, nth - 100), nth), 0.5);
const peak = peakMegabytes(process.pid);
console.log(JSON.stringify({ peak, early: after(count / 10), late: after(count) }));
