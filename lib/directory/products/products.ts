import { and, eq, type SQL } from "drizzle-orm";
import { onlyRow } from "@/db/client";
import { type ProductRow, products } from "@/db/schema/products";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { fillStoredBlanks } from "@/lib/core/document/fields";
import { fieldError, notFound, systemErrorCode } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type ArchivableQuery, type Page, toPage } from "@/lib/core/paging";
import { validate } from "@/lib/core/validate";
import { whereOnPage } from "@/lib/directory/list-by-name";
import type { Context } from "@/lib/platform/context";
import { searchText, sortName } from "@/lib/platform/search";
import { type NewProduct, newProductSchema, type Product, type ProductChanges } from "./schemas";

type ProductColumns = Omit<ProductRow, "id" | "organizationId" | "createdAt" | "archivedAt">;

const UNIQUE_VIOLATION = "23505";

function whereProduct({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(products.organizationId, organizationId), eq(products.id, id));
}

/** Only the letter case is dropped: Å1 and A1 are two codes. */
export function foldCode(code: string | undefined): string | undefined {
  return code?.trim().normalize().toLowerCase();
}

export function toProductColumns(details: NewProduct): ProductColumns {
  return {
    details,
    foldedCode: foldCode(details.code) ?? null,
    sortName: sortName(details.name),
    searchText: searchText(details.name, details.code),
  };
}

function toProduct({ id, details, archivedAt, createdAt }: ProductRow): Product {
  return { id, ...details, archived: archivedAt !== null, createdAt: createdAt.toISOString() };
}

function explainTakenCode(error: unknown): never {
  if (systemErrorCode(error) !== UNIQUE_VIOLATION) throw error;
  throw fieldError("code", "Another product, perhaps an archived one, has this code.");
}

export function createProduct(context: Context, product: NewProduct): Promise<Product> {
  return context.transaction(async (tx) => {
    const values = { id: newId("prd"), organizationId: context.organizationId, ...toProductColumns(product) };
    const row = onlyRow(await tx.insert(products).values(values).returning().catch(explainTakenCode));
    await recordEvent(tx, context, {
      action: "product.created",
      subjectId: row.id,
      details: { name: product.name },
    });
    return toProduct(row);
  });
}

export async function getProduct(context: Context, id: string): Promise<Product> {
  const [row] = await context.transaction((tx) =>
    tx.select().from(products).where(whereProduct(context, id)),
  );
  if (!row) throw notFound("product");
  return toProduct(row);
}

/** In the order of their names. */
export async function listProducts(context: Context, query: ArchivableQuery): Promise<Page<Product>> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(products)
      .where(whereOnPage(context, products, query))
      .orderBy(products.sortName, products.id)
      .limit(query.limit + 1),
  );
  return toPage(rows.map(toProduct), query.limit);
}

/** Invoice lines that were filled from the product do not change. */
export function updateProduct(
  context: Context,
  id: string,
  { archived, ...changes }: ProductChanges,
): Promise<Product> {
  return context.transaction(async (tx) => {
    const [before] = await tx.select().from(products).where(whereProduct(context, id)).for("update");
    if (!before) throw notFound("product");

    const changed = fillStoredBlanks(newProductSchema, { ...before.details, ...changes });
    const details = validate(newProductSchema, changed);
    const archivedAt =
      archived === false ? null : (before.archivedAt ?? (archived ? context.services.now() : null));
    const update = tx
      .update(products)
      .set({ ...toProductColumns(details), archivedAt })
      .where(whereProduct(context, id));
    const after = onlyRow(await update.returning().catch(explainTakenCode));

    const verb = archivedAt === before.archivedAt ? "updated" : archived ? "archived" : "restored";
    await recordEvent(tx, context, {
      action: `product.${verb}`,
      subjectId: id,
      details: { name: details.name },
    });
    return toProduct(after);
  });
}
