import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { newDraftSchema } from "@/lib/core/document/draft";
import type { ArveError } from "@/lib/core/errors";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../../api";
import type { FormState } from "../../form/use-form";
import { useOrganization } from "../../shell/organization";
import { useBeforeLeaving } from "../../ui/use-before-leaving";
import { asArveError } from "../../ui/use-task";
import { type DraftValues, toDraftRequest, toDraftValues } from "../draft-values";
import { deleteDraftBackup, type DraftBackup, newBackupKey, saveDraftBackup } from "./backups";
import { DraftSaver } from "./draft-saver";

export interface Autosave {
  state: "untouched" | "saving" | "saved" | "unfinished" | "failed";
  /** Why the last save failed. */
  error: ArveError | undefined;
  /** Whether the browser holds a copy of what is not saved. */
  isBackedUp: boolean;
  save(): Promise<StoredInvoice>;
  restore(backup: DraftBackup): void;
  keepMine(): Promise<unknown>;
  takeTheirs(): Promise<void>;
  saveAsNew(): Promise<unknown>;
}

const TYPING_PAUSE_MS = 1000;
const RETRY_MS = 5000;

/** Trying again cannot help: the user must choose. */
export function isConflict(error: ArveError | undefined): boolean {
  const isGone = error?.code === "not_found" && error.fields.length === 0;
  return isGone || error?.code === "draft_changed" || error?.code === "invoice_issued";
}

function canBeSaved(values: DraftValues): boolean {
  return values.buyer !== null && newDraftSchema.safeParse(toDraftRequest(values)).success;
}

/** Saves the draft whenever it is valid and typing pauses. Until then, the browser keeps a copy. */
export function useAutosave(form: FormState<DraftValues>, draft: StoredInvoice | undefined): Autosave {
  const { values } = form;
  const { id: organizationId } = useOrganization();
  const [saver] = useState(() => new DraftSaver(draft));
  const [key] = useState(() => newBackupKey(organizationId));
  const [opened] = useState(values);
  const [saved, setSaved] = useState({ values, id: draft?.id });
  const [unfinished, setUnfinished] = useState<DraftValues>();
  const [error, setError] = useState<ArveError>();
  const [isBackedUp, setBackedUp] = useState(true);
  const isUnsaved = values !== saved.values;

  async function save(): Promise<StoredInvoice> {
    try {
      const stored = await saver.save(values);
      setSaved({ values, id: stored.id });
      setError(undefined);
      return stored;
    } catch (cause) {
      setError(asArveError(cause));
      throw cause;
    }
  }

  /** Returns whether it was saved. The state shows why not. */
  async function trySaving(): Promise<boolean> {
    if (isConflict(error)) return false;
    if (canBeSaved(values)) return save().then(Boolean, () => false);
    setUnfinished(values);
    return false;
  }

  function show(latest: StoredInvoice): void {
    const theirs = toDraftValues(latest);
    saver.follow(latest);
    form.replace(theirs);
    setSaved({ values: theirs, id: latest.id });
    setError(undefined);
  }

  const saveSoon = useEffectEvent(() => void trySaving());
  useEffect(() => {
    if (!isUnsaved) return;
    const timer = setTimeout(saveSoon, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [values, isUnsaved]);

  useEffect(() => {
    if (!isUnsaved || !error?.retryable) return;
    const timer = setTimeout(saveSoon, RETRY_MS);
    const retry = (): void => saveSoon();
    addEventListener("online", retry);
    return () => {
      clearTimeout(timer);
      removeEventListener("online", retry);
    };
  }, [error, isUnsaved]);

  useEffect(() => {
    if (!isUnsaved) return deleteDraftBackup(key);
    const isKept = saveDraftBackup({ key, base: saver.base, values });
    queueMicrotask(() => setBackedUp(isKept));
  }, [key, saver, values, saved, isUnsaved]);

  const followsLink = useLeaveGuard({
    isUnsaved,
    isBackedUp,
    hasSaved: saved.values !== opened,
    trySaving,
    onSavedAfterLeaving: () => deleteDraftBackup(key),
  });

  // Put the draft's id in the URL, so that a reload opens it. Not while leaving: that would cancel the navigation.
  const isLeaving = followsLink || form.task.pending;
  useEffect(() => {
    const address = `/invoices/${saved.id}/edit`;
    if (saved.id && !isLeaving && location.pathname !== address) history.replaceState(null, "", address);
  }, [saved.id, isLeaving]);

  // The Back button restores the page as first loaded, without later saves, so fetch the latest version.
  const catchUp = useEffectEvent((latest: StoredInvoice) => {
    if (!isUnsaved && latest.version > (saver.base?.version ?? 0)) show(latest);
  });
  const report = useEffectEvent((cause: unknown) => setError(asArveError(cause)));
  useEffect(() => {
    const id = /^\/invoices\/(\w+)\/edit$/.exec(location.pathname)?.[1];
    if (id)
      api<StoredInvoice>("GET", `/invoices/${id}`).then(
        (latest) => catchUp(latest),
        (cause: unknown) => report(cause),
      );
  }, []);

  const loadLatest = (): Promise<StoredInvoice> => api("GET", `/invoices/${saver.base?.id}`);
  const savedState = saved.id ? "saved" : "untouched";
  const unsavedState = isConflict(error)
    ? "failed"
    : unfinished === values
      ? "unfinished"
      : error
        ? "failed"
        : "saving";
  return {
    state: isUnsaved ? unsavedState : savedState,
    error: isUnsaved ? error : undefined,
    isBackedUp,
    save,
    restore(backup) {
      saver.resume(backup.base);
      form.replace(backup.values);
      deleteDraftBackup(backup.key);
    },
    keepMine: () => loadLatest().then((latest) => (saver.follow(latest), setError(undefined), save())),
    takeTheirs: () => loadLatest().then(show),
    saveAsNew: () => (saver.resume(undefined), save()),
  };
}

interface LeaveGuardOptions {
  isUnsaved: boolean;
  isBackedUp: boolean;
  hasSaved: boolean;
  /** Returns whether it was saved. */
  trySaving(): Promise<boolean>;
  onSavedAfterLeaving(): void;
}

/** Saves before a link is followed, and asks if that cannot be done. Returns whether one is being followed. */
function useLeaveGuard({
  isUnsaved,
  isBackedUp,
  hasSaved,
  trySaving,
  onSavedAfterLeaving,
}: LeaveGuardOptions): boolean {
  const router = useRouter();
  const [isLeaving, setLeaving] = useState(false);

  useBeforeLeaving(isUnsaved, async (href: string) => {
    const outlook = isBackedUp
      ? "It stays in this browser, and the editor will offer it again."
      : "It will be lost.";
    setLeaving(true);
    if ((await trySaving()) || confirm(`What you typed is not saved. ${outlook} Leave anyway?`))
      router.push(href);
    else setLeaving(false);
  });

  // The Back button cannot be intercepted, so save when the editor unmounts.
  const saveLate = useEffectEvent(async () => {
    const savesNow = isUnsaved && (await trySaving());
    if (savesNow) onSavedAfterLeaving();
    // Clear the router's cache, or Back would show stale pages. Doing so before leaving would reset the editor.
    if (hasSaved || savesNow) router.refresh();
  });
  useEffect(() => () => void saveLate(), []);
  return isLeaving;
}
