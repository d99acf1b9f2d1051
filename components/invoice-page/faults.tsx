import Link from "next/link";
import type { ReactNode } from "react";
import type { FieldError } from "@/lib/core/errors";
import { describePath } from "../form/form";

/** Whose faults they are. The editor gives no `id`, since what is wrong with the draft is mended on the spot. */
export interface Place {
  id?: string;
  customerId: string | null;
}

function placeToMend(path: string, { id, customerId }: Place): { href: string; label: string } | undefined {
  if (path.startsWith("seller.")) return { href: "/settings", label: "Open the company's settings" };
  if (path.startsWith("buyer.") && customerId)
    return { href: `/customers/${customerId}`, label: "Open the customer" };
  return id === undefined ? undefined : { href: `/invoices/${id}/edit`, label: "Edit the draft" };
}

/** Given a `place`, each fault leads to where it is mended. */
export function Faults({ faults, place }: { faults: FieldError[]; place?: Place }): ReactNode {
  return faults.map(({ path, message }) => {
    const link = place && placeToMend(path, place);
    return (
      <p key={path + message}>
        {/\d/.test(path) ? `${describePath(path)}: ${message}` : message}{" "}
        {link && (
          // Leaving the editor would lose what is not saved.
          <Link href={link.href} target={place.id ? undefined : "_blank"} className="link">
            {link.label}
          </Link>
        )}
      </p>
    );
  });
}
