import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import regexp from "eslint-plugin-regexp";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import imports from "./scripts/lint-imports.mjs";

const TESTS = ["**/*.test.{ts,tsx}", "test/**", "e2e/**", "bench/**"];

const NO_RENDERER = {
  regex: "^@react-pdf/|^@/pdf/",
  allowTypeImports: true,
  message: "Documents are rendered in the workers. Go through `services.renderer`.",
};

/** The floors are in scripts/lint-imports.mjs. These keep packages, and code that cannot run there, out of a part. */
function restrict(files, ...patterns) {
  return {
    files,
    ignores: TESTS,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  globalIgnores([".next", "dist", "data", "test-results", "next-env.d.ts"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, linterOptions: { reportUnusedDisableDirectives: "error" } },
  {
    // A pattern whose time grows faster than its text lets one request stall all others.
    plugins: { regexp },
    rules: {
      "regexp/no-super-linear-backtracking": ["error", { report: "potential" }],
      "regexp/no-super-linear-move": [
        "error",
        { report: "potential", ignorePartial: false, ignoreSticky: false },
      ],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      // Interfaces here hold plain functions, which have no `this` to lose.
      "@typescript-eslint/unbound-method": "off",
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: "Use lib/platform/settings/settings.ts." },
      ],
      "no-restricted-globals": [
        "error",
        { name: "parseFloat", message: "No float holds money. Use lib/core/document/decimal.ts." },
      ],
    },
  },
  {
    // Besides the settings module, these deal only in what Next.js and Playwright define.
    files: [
      "lib/platform/settings/settings.ts",
      "cli/start.ts",
      "lib/server/startup/{serve,web-server}.ts",
      "instrumentation.ts",
      "proxy.ts",
      "playwright.config.ts",
    ],
    rules: { "no-restricted-properties": "off" },
  },
  {
    files: TESTS,
    rules: {
      "no-restricted-properties": [
        "error",
        {
          object: "vi",
          property: "mock",
          message:
            "Test files share modules, so a mock misses any that an earlier file loaded. Use `vi.spyOn`.",
        },
      ],
    },
  },
  {
    // Drizzle's column builders have types that cannot usefully be written down.
    files: ["db/schema/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": "off" },
  },
  {
    files: ["{app,components}/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended, next.configs["core-web-vitals"]],
  },

  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { imports },
    rules: { "imports/floors": "error", "imports/no-circles": "error" },
  },
  restrict(["app/**"], NO_RENDERER, { regex: "^drizzle-orm", message: "A route calls a use case." }),
  restrict(["components/**"], NO_RENDERER, {
    regex: "^@/lib/(?!core/|.*/schemas$)|^node:",
    allowTypeImports: true,
    message: "Components run in the browser, so they import only lib/core and schemas.",
  }),
  restrict(["lib/**"], { ...NO_RENDERER, regex: "^@react-pdf/" }),
  restrict(["pdf/**"], {
    regex: "^(drizzle-orm|postgres|next)(/|$)",
    message: "The renderer takes data and returns bytes. It knows no database and no request.",
  }),
  restrict(["lib/core/**"], {
    regex: "^node:|^(@react-pdf|drizzle-orm|postgres|next|react)(/|$)",
    message: "This code is pure, and runs in the browser too.",
  }),
);
