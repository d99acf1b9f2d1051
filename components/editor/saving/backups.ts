import type { DraftValues } from "../draft-values";
import type { DraftBase } from "./draft-saver";

/** What was typed but is not on the server, kept in the browser. Each opening of the editor has its own. */
export interface DraftBackup {
  key: string;
  typedAt: string;
  base: DraftBase | undefined;
  values: DraftValues;
}

const prefixOf = (organizationId: string): string => `arve.unsaved.${organizationId}.`;

/** A browser throws when its storage is full or switched off. */
function inStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(localStorage);
  } catch (error) {
    if (error instanceof DOMException) return undefined;
    throw error;
  }
}

export function newBackupKey(organizationId: string): string {
  return prefixOf(organizationId) + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Returns whether the browser took it. */
export function saveDraftBackup(backup: Omit<DraftBackup, "typedAt">): boolean {
  const text = JSON.stringify({ ...backup, typedAt: new Date().toISOString() });
  return inStorage((storage) => (storage.setItem(backup.key, text), true)) ?? false;
}

export function deleteDraftBackup(key: string): void {
  inStorage((storage) => storage.removeItem(key));
}

/** The newest first. */
export function listDraftBackups(organizationId: string): DraftBackup[] {
  const entries = inStorage((storage) => Object.entries<string>(storage)) ?? [];
  return entries
    .filter(([key]) => key.startsWith(prefixOf(organizationId)))
    .map(([, text]) => JSON.parse(text) as DraftBackup)
    .sort((a, b) => b.typedAt.localeCompare(a.typedAt));
}
