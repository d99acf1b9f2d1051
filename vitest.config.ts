import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

function project(
  name: string,
  include: string[],
  globalSetup: string[] = [],
): TestProjectInlineConfiguration {
  return { extends: true, test: { name, include, globalSetup } };
}

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      project("pure", ["{lib/document,lib/einvoice,components}/**/*.test.{ts,tsx}", "lib/*.test.ts"]),
      project("pdf", ["{pdf,lib/i18n}/**/*.test.{ts,tsx}"], ["test/bundle-worker.ts"]),
      // These need `npm run build` first, which `npm test` does.
      project(
        "postgres",
        ["{db,lib/!(document|einvoice|i18n),test/server}/**/*.test.ts"],
        ["test/start-postgres.ts"],
      ),
    ],
  },
});
