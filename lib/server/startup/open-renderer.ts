import { join } from "node:path";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { RenderPool } from "@/pdf/pool";

export function openRenderer(threads?: number): RenderPool {
  return new RenderPool({ workerFile: join(PACKAGE_ROOT, "dist/pdf-worker.js"), threads });
}
