import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { figure, type Result } from "../results";

function probe(count: number, lines: number): Record<"peak" | "early" | "late", number> {
  const program = join(PACKAGE_ROOT, "dist/bench-memory.js");
  return JSON.parse(execFileSync(process.execPath, [program, `${count}`, `${lines}`], { encoding: "utf8" }));
}

export async function* measure(): AsyncIterable<Result> {
  const { peak } = probe(1, 10_000);
  yield {
    work: "10,000 lines, peak memory",
    target: "Under 500 MB",
    measured: `${figure(peak)} MB`,
    met: peak < 500,
  };

  const { early, late } = probe(5000, 10);
  const growth = late / early - 1;
  yield {
    work: "5,000 invoices in a row",
    target: "Memory within 15% of that after the 500th",
    measured: `${figure(early)} MB, then ${figure(late)} MB: ${growth.toLocaleString("en", { style: "percent", signDisplay: "always" })}`,
    met: growth <= 0.15,
  };
}
