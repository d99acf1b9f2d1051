"use client";

import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import {
  type CreatedInvitation,
  type Invitation,
  INVITATION_LIFE_DAYS,
  type NewInvitation,
} from "@/lib/accounts/members/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { ROLE_NAMES } from "../shell/can";
import { Instant } from "../shell/organization";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { CopyField } from "../ui/copy-field";
import { Confirm, Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { type ListColumn, ListTable } from "../ui/table";
import { RoleField } from "./role-field";

function InvitationResult({ email, mailed, url }: CreatedInvitation): ReactNode {
  if (mailed) return <Notice tone="good">The invitation is on its way to {email}.</Notice>;
  if (!url) return <Notice tone="warning">The link was lost on its way here. Invite {email} again.</Notice>;
  return (
    <>
      <Notice tone="warning">
        No mail is sent from here, so pass this link to {email} yourself. It is not shown again.
      </Notice>
      <CopyField label="Invitation link" value={url} />
    </>
  );
}

function InviteForm(): ReactNode {
  const form = useForm<NewInvitation>({ email: "", role: "member" });
  const [made, setMade] = useState<CreatedInvitation>();
  if (made) return <InvitationResult {...made} />;
  return (
    <Form form={form} onSubmit={async () => setMade(await api("POST", "/invitations", form.values))}>
      <TextField path="email" label="Email" type="email" />
      <RoleField chosen={form.values.role} />
      <Submit>Invite</Submit>
    </Form>
  );
}

export function Invite(): ReactNode {
  return (
    <Dialog
      trigger={
        <Button variant="primary" icon={<UserPlus />}>
          Invite someone
        </Button>
      }
      title="Invite someone"
      description={`The invitation works once, for ${INVITATION_LIFE_DAYS} days. It replaces any earlier one of theirs.`}
    >
      {() => <InviteForm />}
    </Dialog>
  );
}

function RevokeInvitation({ id, email }: Invitation): ReactNode {
  return (
    <Confirm
      trigger={<Button variant="quiet">Revoke</Button>}
      title={`Revoke the invitation of ${email}?`}
      description="Its link stops working at once."
      confirm="Revoke the invitation"
      variant="danger"
      action={() => api("DELETE", `/invitations/${id}`)}
    />
  );
}

const COLUMNS: ListColumn<Invitation>[] = [
  {
    name: "Invited",
    fills: true,
    cell: ({ email, expired, expiresAt }) => (
      <>
        <p className="truncate font-medium">{email}</p>
        <p className="truncate text-xs text-muted">
          {expired ? <Badge tone="warning">Expired</Badge> : "Until"} <Instant value={expiresAt} />
        </p>
      </>
    ),
  },
  { name: "Role", cell: ({ role }) => ROLE_NAMES[role] },
  {
    name: "Actions",
    header: null,
    figures: true,
    cell: (invitation) => <RevokeInvitation {...invitation} />,
  },
];

export function Invitations({ invitations }: { invitations: Invitation[] }): ReactNode {
  return invitations.length > 0 && <ListTable label="Invitations" columns={COLUMNS} rows={invitations} />;
}
