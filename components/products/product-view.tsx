"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Product } from "@/lib/directory/products/schemas";
import { api } from "../api";
import { Can, ReadOnlyUnlessCan } from "../shell/can";
import { ActionButton } from "../ui/action-button";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";
import { PageHeader } from "../ui/page-header";
import { ProductForm } from "./product-form";

export function ProductView({ product }: { product?: Product }): ReactNode {
  const router = useRouter();
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-6">
      <PageHeader
        title={product?.name ?? "New product"}
        badge={product?.archived && <Badge>Archived</Badge>}
        back={{ href: "/products", label: "Products" }}
      >
        {product && (
          <Can do="write">
            <ActionButton
              action={() => api("PATCH", `/products/${product.id}`, { archived: !product.archived })}
            >
              {product.archived ? "Restore" : "Archive"}
            </ActionButton>
          </Can>
        )}
      </PageHeader>
      <Card>
        <ReadOnlyUnlessCan do="write">
          <ProductForm product={product} onAdded={() => router.replace("/products")} />
        </ReadOnlyUnlessCan>
      </Card>
    </div>
  );
}
