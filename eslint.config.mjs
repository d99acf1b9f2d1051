import js from "@eslint/js";
import next from "@next/eslint-plugin-next";
import reactHooks from "eslint-plugin-react-hooks";
import regexp from "eslint-plugin-regexp";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "test/**", "e2e/**", "bench/**"];

const own = (names) => `^@/(${names})(/|$)`;
const ownExcept = (names) => `^@/(?!(${names})(/|$))`;

const PURE =
  "lib/(document|i18n|einvoice|errors|outcome|turns|validate|read-json|vet-json|calendar|members/roles)";
const BROWSER_SAFE = `${PURE}|lib/(invoices/drafts/salvage-draft|numbering/pattern|paging|patch|[\\w-]+/schemas)`;

const NO_RENDERER = {
  regex: `^@react-pdf/|^@/pdf/`,
  allowTypeImports: true,
  message: "Documents are rendered in the workers. Go through `services.renderer`.",
};
const NO_LONG_CLIMB = {
  regex: "^(\\.\\./)+(app|cli|components|db|lib|pdf)/",
  message: "Import another layer by its @/ path.",
};

/** Imports point one way: app and cli, then use cases, then pdf, db and the adapters, then the pure code. */
function layer(files, ...patterns) {
  const rule = ["error", { patterns: [NO_LONG_CLIMB, ...patterns] }];
  return { files, ignores: TESTS, rules: { "@typescript-eslint/no-restricted-imports": rule } };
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
    files: ["lib/platform/settings/settings.ts", "cli/start.ts", "proxy.ts", "playwright.config.ts"],
    rules: { "no-restricted-properties": "off" },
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

  layer(["app/**"], NO_RENDERER, {
    regex: `${own("db|cli")}|^drizzle-orm`,
    message: "A route calls a use case.",
  }),
  layer(["components/**"], NO_RENDERER, {
    regex: `${ownExcept(`components|${BROWSER_SAFE}`)}|^node:`,
    allowTypeImports: true,
    message: "Components run in the browser, so they import only pure code.",
  }),
  layer(["cli/**"], { regex: own("app|components"), message: "The command does not import pages." }),
  layer(["lib/**"], NO_RENDERER, {
    regex: own("app|cli|components"),
    message: "A use case does not know its callers.",
  }),
  layer(["db/**"], {
    regex: ownExcept(`db|${PURE}|lib/(config|crypto|package-root|[\\w-]+/schemas)`),
    message: "The database knows no use case.",
  }),
  layer(["pdf/**"], {
    regex: `${ownExcept(`pdf|${PURE}`)}|^(drizzle-orm|postgres|next)(/|$)`,
    message: "The renderer takes data and returns bytes. It knows no database and no use case.",
  }),
  layer(["lib/{document,i18n,einvoice}/**", "lib/{errors,outcome,validate,read-json,calendar}.ts"], {
    regex: `${ownExcept(PURE)}|^node:|^(@react-pdf|drizzle-orm|postgres|next|react)(/|$)`,
    message: "This code is pure, and runs in the browser too.",
  }),
);
