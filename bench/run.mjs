// Bundles the benchmark as the product is bundled, and runs it.
import { build } from "esbuild";
import { buildOptions } from "../scripts/bundle.mjs";

// Unsplit and directly under dist/, from where the test helpers that it borrows find the built command.
const entryPoints = {
  bench: "bench/main.ts",
  "bench-memory": "bench/render/memory-probe.ts",
  "bench-health": "bench/render/health-probe.ts",
};
// Its packages stay outside, since Typst and Chromium cannot be bundled.
await build({ ...buildOptions("arve"), entryPoints, splitting: false, packages: "external" });
process.env.NODE_ENV = "production";
await import("../dist/bench.js");
