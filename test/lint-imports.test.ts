import { Linter } from "eslint";
import typescript from "typescript-eslint";
import { expect, it } from "vitest";
import imports from "@/scripts/lint-imports.mjs";

const config = {
  files: ["**/*.ts"],
  languageOptions: { parser: typescript.parser },
  plugins: { imports },
  rules: { "imports/floors": "error", "imports/no-circles": "error" },
};

it.each([
  ["lib/sales/new.ts", 'import "@/lib/core/errors";', []],
  ["lib/core/new.ts", 'import type { Context } from "../platform/context";', ["imports/floors"]],
  ["pdf/new.ts", 'await import("@/lib/platform/context");', ["imports/floors"]],
  ["lib/core/errors.ts", 'import type { Invoice } from "./document/snapshot";', ["imports/no-circles"]],
])("in %s, %s breaks %j", (file, code, rules) => {
  expect(new Linter().verify(code, config, file).map(({ ruleId }) => ruleId)).toEqual(rules);
});
