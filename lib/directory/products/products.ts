import { and, eq, type SQL } from "drizzle-orm";
import { type ProductRow, products } from "@/db/schema/products";
import type { Context } from "@/lib/platform/context";
import { fieldError, systemErrorCode } from "@/lib/core/errors";
import { searchText, sortName } from "@/lib/platform/search";
import type { NewProduct, Product } from "./schemas";

type ProductColumns = Omit<ProductRow, "id" | "organizationId" | "createdAt" | "archivedAt">;

const UNIQUE_VIOLATION = "23505";

export function whereProduct({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(products.organizationId, organizationId), eq(products.id, id));
}

/** Only the letter case is dropped: Å1 and A1 are two codes. */
export function foldCode(code: string | undefined): string | undefined {
  return code?.trim().normalize().toLowerCase();
}

export function toColumns(details: NewProduct): ProductColumns {
  return {
    details,
    foldedCode: foldCode(details.code) ?? null,
    sortName: sortName(details.name),
    searchText: searchText(details.name, details.code),
  };
}

export function toProduct({ id, details, archivedAt, createdAt }: ProductRow): Product {
  return { id, ...details, archived: archivedAt !== null, createdAt: createdAt.toISOString() };
}

export function explainTakenCode(error: unknown): never {
  if (systemErrorCode(error) !== UNIQUE_VIOLATION) throw error;
  throw fieldError("code", "Another product, perhaps an archived one, has this code.");
}
