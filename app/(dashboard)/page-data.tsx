import { notFound, redirect } from "next/navigation";
import { cache, type ReactNode } from "react";
import type { z } from "zod";
import { OrganizationProvider } from "@/components/shell/organization";
import { currentSession } from "@/lib/server/http/next-auth";
import type { SignedIn } from "@/lib/accounts/auth/sessions";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { organizationStatusOf } from "@/lib/accounts/organizations/status";
import { ArveError } from "@/lib/core/errors";
import { ID_PATTERN } from "@/lib/core/ids";
import { can, type Permission } from "@/lib/core/roles";
import type { Context } from "@/lib/platform/context";
import { getOrganization } from "@/lib/sales/organization-settings";

export interface RecordPageProps {
  params: Promise<{ id: string }>;
}

export interface ListPageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Every page calls this, because Next.js does not run a layout again when the browser moves between its pages. */
export const requireSession = cache(async (): Promise<SignedIn & Required<Pick<SignedIn, "context">>> => {
  const { context, ...session } = (await currentSession()) ?? redirect("/sign-in");
  if (session.secondFactorRequiredBy) redirect("/second-factor");
  return { ...session, context: context ?? redirect("/new-organization") };
});

export async function isAllowed(permission: Permission): Promise<boolean> {
  const { standing, organizationState } = (await requireSession()).context;
  return (
    can(standing, permission) &&
    (permission !== "write" || organizationStatusOf(organizationState) === "active")
  );
}

export const requireOrganization = cache(async (): Promise<Organization> =>
  getOrganization((await requireSession()).context),
);

/** Loads the record whose id is in the URL, or shows the not-found page. */
export async function requireRecord<Found>(
  { params }: RecordPageProps,
  find: (context: Context, id: string) => Promise<Found>,
): Promise<Found> {
  const [{ context }, { id }] = await Promise.all([requireSession(), params]);
  if (!ID_PATTERN.test(id)) notFound();
  return find(context, id).catch((error: unknown) => {
    if (error instanceof ArveError && error.code === "not_found") notFound();
    throw error;
  });
}

/** People edit and share URLs, so an invalid filter is ignored and the page still opens. */
export async function readFilters<Schema extends z.ZodObject<Record<string, z.ZodType>>>(
  { searchParams }: ListPageProps,
  schema: Schema,
): Promise<z.output<Schema>> {
  const usable = Object.entries(await searchParams).filter(
    ([name, value]) => Object.hasOwn(schema.shape, name) && schema.shape[name]?.safeParse(value).success,
  );
  return schema.parse(Object.fromEntries(usable));
}

/** Gives a form the current settings. The layout's copy may be as old as the tab's last reload. */
export async function FreshOrganization({ children }: { children: ReactNode }): Promise<ReactNode> {
  return <OrganizationProvider value={await requireOrganization()}>{children}</OrganizationProvider>;
}
