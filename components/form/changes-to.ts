import { api } from "../api";
import { changedFields, rebased, valueAt } from "./paths";
import type { FormState } from "./use-form";

/** The fields that were changed here, each laid over what is stored now, so that no colleague's change is undone. */
export async function changesTo<Values extends object>(
  path: string,
  { saved, values }: FormState<Values>,
): Promise<Partial<Values>> {
  const stored = await api("GET", path);
  const changes = Object.entries(changedFields(saved, values)).map(([field, value]) => [
    field,
    rebased(valueAt(saved, field), value, valueAt(stored, field)) ?? null,
  ]);
  return Object.fromEntries(changes) as Partial<Values>;
}
