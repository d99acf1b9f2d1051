"use client";

import { Check, CircleAlert, LoaderCircle } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Instant, useOrganization } from "../../shell/organization";
import { ActionButton } from "../../ui/action-button";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { deleteDraftBackup, type DraftBackup, listDraftBackups } from "./backups";
import { type Autosave, isConflict } from "./use-autosave";

const STATES: Record<Autosave["state"], [icon: ReactNode, words: string]> = {
  untouched: [null, "The draft saves itself"],
  saving: [<LoaderCircle key="saving" className="animate-spin" />, "Saving…"],
  saved: [<Check key="saved" className="text-good" />, "Saved"],
  unfinished: [<CircleAlert key="unfinished" />, "Unfinished"],
  failed: [<CircleAlert key="failed" className="text-danger" />, "Not saved"],
};

export function SaveState({ autosave: { state, isBackedUp } }: { autosave: Autosave }): ReactNode {
  const [icon, words] = STATES[state];
  const isOnlyHere = state === "unfinished" || state === "failed";
  return (
    <p role="status" aria-label="Saving" className="flex h-9 items-center gap-1.5 text-muted [&_svg]:size-4">
      {icon}
      {words}
      {isOnlyHere && (isBackedUp ? ", kept in this browser" : ", and only in this tab")}
    </p>
  );
}

function ConflictChoices({ autosave }: { autosave: Autosave }): ReactNode {
  const code = autosave.error?.code;
  const happened = code === "draft_changed" ? "changed" : code === "invoice_issued" ? "finalized" : "deleted";
  return (
    <>
      <p>
        This draft was {happened} in another tab, or by someone else. What you have typed since is not saved.
      </p>
      <div className="flex flex-wrap gap-2">
        {happened === "changed" && (
          <>
            <ActionButton refresh={false} action={autosave.takeTheirs}>
              Load theirs, drop mine
            </ActionButton>
            <ActionButton refresh={false} action={autosave.keepMine}>
              Replace theirs with mine
            </ActionButton>
          </>
        )}
        <ActionButton refresh={false} action={autosave.saveAsNew}>
          Save mine as a new draft
        </ActionButton>
      </div>
    </>
  );
}

/** Stays in sight wherever the page is scrolled to. */
export function SaveErrorNotice({ autosave }: { autosave: Autosave }): ReactNode {
  const { error, state } = autosave;
  // The form itself marks a field that is refused.
  if (!error || state !== "failed" || error.fields.length > 0) return null;
  return (
    <div className="sticky top-2 z-30 rounded-lg bg-surface shadow-lg">
      <Notice tone={isConflict(error) ? "danger" : "warning"}>
        {isConflict(error) ? (
          <ConflictChoices autosave={autosave} />
        ) : (
          <p>
            {error.retryable
              ? "Arve cannot be reached. The draft is saved as soon as it can be."
              : error.message}
          </p>
        )}
      </Notice>
    </div>
  );
}

interface BackupOfferProps {
  /** Without an id every backup is offered, so that the backup of a deleted draft can be restored. */
  draftId?: string;
  onRestore(backup: DraftBackup): void;
}

/** Reads the browser's storage, so render it only there. */
export function BackupOffer({ draftId, onRestore }: BackupOfferProps): ReactNode {
  const { id: organizationId } = useOrganization();
  const [backups, setBackups] = useState(() =>
    listDraftBackups(organizationId).filter(({ base }) => !draftId || base?.id === draftId),
  );
  const [backup, ...older] = backups;
  if (!backup) return null;
  return (
    <Notice tone="warning">
      <p>
        What you typed {backup.values.buyer && `for ${backup.values.buyer.name} `}on{" "}
        <Instant value={backup.typedAt} /> was not saved, but this browser has kept it.
      </p>
      <div className="flex gap-2">
        <Button onClick={() => (onRestore(backup), setBackups([]))}>Restore it</Button>
        <Button onClick={() => (deleteDraftBackup(backup.key), setBackups(older))}>Discard it</Button>
      </div>
    </Notice>
  );
}
