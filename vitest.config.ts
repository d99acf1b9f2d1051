import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

function project(
  name: string,
  include: string[],
  globalSetup: string[] = [],
): TestProjectInlineConfiguration {
  // Loading the modules anew for each file would take longer than the tests do.
  return { extends: true, test: { name, include, globalSetup, isolate: false } };
}

const PROJECTS = [
  project("pure", ["{lib/core,components}/**/*.test.{ts,tsx}", "test/lint-imports.test.ts"]),
  project("pdf", ["pdf/**/*.test.{ts,tsx}", "test/parsers.test.ts"], ["test/setup/bundle-worker.ts"]),
  // These need `npm run build` first, which `npm test` does.
  project(
    "postgres",
    ["{db,lib/!(core),test/{server,released}}/**/*.test.ts"],
    ["test/setup/start-postgres.ts"],
  ),
];

// These need radosgw, PgBouncer or the npm registry, so each runs only by its name, as in `npm run test:s3`.
const BY_MODE: Record<string, TestProjectInlineConfiguration[]> = {
  s3: [project("s3", ["test/s3/*.test.ts"], ["test/setup/start-postgres.ts", "test/s3/radosgw.ts"])],
  pooler: [project("pooler", ["test/pooler/*.test.ts"], ["test/setup/start-postgres.ts"])],
  package: [project("package", ["test/package/*.test.ts"])],
};

export default defineConfig(({ mode }) => ({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    silent: "passed-only",
    // A test that calls a route loads next-auth, which imports "next/server" in a way that only a bundler resolves.
    server: { deps: { inline: ["next-auth"] } },
    projects: BY_MODE[mode] ?? PROJECTS,
  },
}));
