import type { Context } from "@/lib/platform/context";
import type { Branding, brandingSchema, GivenBranding } from "@/lib/core/document/branding";
import type { Patch } from "@/lib/core/document/fields";

/** The changes to merge into the stored branding. Preparing a logo takes a moment, so call this before any lock. */
export async function brandingChanges(
  { services, organizationId }: Context,
  { logo, ...others }: Patch<typeof brandingSchema.shape> = {},
): Promise<Partial<Branding>> {
  const changes = {
    ...others,
    ...(logo !== undefined && { logo: logo && (await services.logoReader.read(organizationId, logo)) }),
  };
  return Object.fromEntries(Object.entries(changes).map(([part, value]) => [part, value ?? undefined]));
}

export function presentBranding({ logo, ...branding }: Branding): GivenBranding {
  return { ...branding, logo: logo && `data:image/png;base64,${logo.png}` };
}
