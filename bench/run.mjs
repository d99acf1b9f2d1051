// Bundles the benchmark as the product is bundled, and runs it.
import { build } from "esbuild";
import { buildOptions } from "../scripts/bundle.mjs";

// In one file directly under dist/, from where the test helpers that it borrows find the built command.
await build({ ...buildOptions("arve"), entryPoints: { bench: "bench/main.ts" }, splitting: false });
process.env.NODE_ENV = "production";
await import("../dist/bench.js");
