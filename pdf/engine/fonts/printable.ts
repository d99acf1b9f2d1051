import type { FieldError } from "@/lib/core/errors";
import { clean } from "../text/characters";
import { unprintableIn } from "./fallback";

const CHARACTERS_NAMED = 5;

function describe(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `“${character}” (U+${hex.padStart(4, "0")})`;
}

/** Names every string in some JSON that holds a character which no font has. */
export function unprintableFields(value: unknown, path: string = ""): FieldError[] {
  if (typeof value === "object" && value !== null) {
    return Object.entries(value).flatMap(([key, child]) =>
      unprintableFields(child, path ? `${path}.${key}` : key),
    );
  }
  const missing = typeof value === "string" ? unprintableIn(clean(value)) : [];
  if (missing.length === 0) return [];
  const named = missing.slice(0, CHARACTERS_NAMED).map(describe).join(", ");
  const more = missing.length > CHARACTERS_NAMED ? ` and ${missing.length - CHARACTERS_NAMED} more` : "";
  return [{ path, message: `Arve has no font that can print ${named}${more}.` }];
}
