"use client";

import { type ReactNode, useState } from "react";
import { Instant, useOrganization } from "../../shell/organization";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { type Backup, dropBackup, listBackups } from "./backups";

interface BackupOfferProps {
  /** Left out, every backup is offered, so that one whose draft is gone can still be had. */
  draftId?: string;
  onRestore(backup: Backup): void;
}

/** Reads the browser's storage, so render it only there. */
export function BackupOffer({ draftId, onRestore }: BackupOfferProps): ReactNode {
  const { id: organizationId } = useOrganization();
  const [backups, setBackups] = useState(() =>
    listBackups(organizationId).filter(({ base }) => !draftId || base?.id === draftId),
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
        <Button onClick={() => (dropBackup(backup.key), setBackups(older))}>Discard it</Button>
      </div>
    </Notice>
  );
}
