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
    projects: [project("pdf", ["{pdf,lib/i18n}/**/*.test.{ts,tsx}"], ["test/bundle-worker.ts"])],
  },
});
