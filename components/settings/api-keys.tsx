"use client";

import { KeyRound, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ApiKey } from "@/lib/accounts/api-keys/schemas";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { WhileActive } from "../shell/can";
import { Instant } from "../shell/organization";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { CopyField } from "../ui/copy-field";
import { Confirm, Dialog } from "../ui/dialog";
import { EmptyState } from "../ui/empty-state";
import { Notice } from "../ui/notice";
import { optionsOf } from "../ui/options";
import { type ListColumn, ListTable } from "../ui/table";

const ACCESS_NAMES = { "read-write": "Read and write", "read-only": "Read only" };

function NewKey(): ReactNode {
  const form = useForm({ name: "", access: "read-write" });
  const [made, setMade] = useState<{ key?: string }>();
  if (made?.key) {
    return (
      <>
        <Notice tone="warning">Copy the key now. It is not shown again.</Notice>
        <CopyField label="API key" value={made.key} />
      </>
    );
  }
  if (made)
    return (
      <Notice tone="warning">
        The key was made, but was lost on its way here. Revoke it and make another.
      </Notice>
    );
  return (
    <Form form={form} onSubmit={async () => setMade(await api("POST", "/api-keys", form.values))}>
      <TextField path="name" label="Name" placeholder="Web shop" />
      <SelectField
        path="access"
        label="Access"
        options={optionsOf(ACCESS_NAMES)}
        hint="No key can make keys or change the team."
      />
      <Submit>Make the key</Submit>
    </Form>
  );
}

function RevokeKey({ id, name }: ApiKey): ReactNode {
  return (
    <Confirm
      trigger={<Button variant="quiet">Revoke</Button>}
      title={`Revoke ${name}?`}
      description="Whatever uses this key stops working at once."
      confirm="Revoke the key"
      variant="danger"
      action={() => api("DELETE", `/api-keys/${id}`)}
    />
  );
}

const COLUMNS: ListColumn<ApiKey>[] = [
  { name: "Name", fills: true, cell: ({ name }) => name },
  { name: "Access", cell: ({ access }) => ACCESS_NAMES[access] },
  { name: "Key", secondary: true, cell: ({ lastFour }) => <code className="text-muted">…{lastFour}</code> },
  {
    name: "Last used",
    secondary: true,
    cell: ({ lastUsedAt }) => (lastUsedAt ? <Instant value={lastUsedAt} /> : "Never"),
  },
  {
    name: "State",
    header: null,
    figures: true,
    cell: (key) => (key.revokedAt ? <Badge>Revoked</Badge> : <RevokeKey {...key} />),
  },
];

export function ApiKeys({ keys }: { keys: ApiKey[] }): ReactNode {
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="text-muted">
          A key lets a program use{" "}
          <a href="/api/v1/openapi.json" className="link">
            the API
          </a>{" "}
          for this organization.
        </p>
        <WhileActive>
          <Dialog
            trigger={
              <Button variant="primary" icon={<Plus />}>
                New key
              </Button>
            }
            title="New API key"
            description="Name it for what will use it."
          >
            {() => <NewKey />}
          </Dialog>
        </WhileActive>
      </div>
      {keys.length > 0 ? (
        <ListTable label="API keys" columns={COLUMNS} rows={keys} />
      ) : (
        <EmptyState
          icon={<KeyRound />}
          title="No keys yet"
          description="You need one only to connect other software."
        />
      )}
    </>
  );
}
