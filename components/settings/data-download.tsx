"use client";

import type { ReactNode } from "react";
import { useCan } from "../shell/can";
import { Card } from "../ui/card";
import { Notice } from "../ui/notice";
import { DownloadButton } from "../ui/download-button";

export function DataDownload(): ReactNode {
  return (
    <Card
      title="Download all your data"
      description="One zip with every record as JSON, and the archived PDF and e-invoice of each issued document. Passwords and keys are left out."
    >
      {useCan("own") ? (
        <div className="flex flex-wrap justify-end gap-2">
          <DownloadButton path="/organization/data" variant="primary">
            Download everything
          </DownloadButton>
        </div>
      ) : (
        <Notice>Only an owner can download it.</Notice>
      )}
    </Card>
  );
}
