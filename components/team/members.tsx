"use client";

import { Pencil, UserMinus } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Member } from "@/lib/accounts/members/schemas";
import { permissionOver } from "@/lib/core/roles";
import { api, loadFreshPage, type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { Can, ROLE_NAMES, useCan, WhileActive } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Confirm, Dialog } from "../ui/dialog";
import { type ListColumn, ListTable } from "../ui/table";
import { RoleField } from "./role-field";

function RoleForm({ member, close }: { member: Member; close(): void }): ReactNode {
  const form = useForm({ role: member.role });
  return (
    <Form form={form} onSubmit={() => api("PATCH", `/members/${member.id}`, form.values).then(close)}>
      <RoleField chosen={form.values.role} />
      <Submit>Save</Submit>
    </Form>
  );
}

function ChangeRole({ member }: { member: Member }): ReactNode {
  return (
    <Dialog
      trigger={<Button variant="quiet" aria-label={`Change the role of ${member.name}`} icon={<Pencil />} />}
      title={`The role of ${member.name}`}
      description="A change takes effect at once."
    >
      {(close) => <RoleForm member={member} close={close} />}
    </Dialog>
  );
}

function Remove({ id, name }: Member): ReactNode {
  return (
    <Confirm
      trigger={<Button variant="quiet" aria-label={`Remove ${name}`} icon={<UserMinus />} />}
      title={`Remove ${name}?`}
      description="They lose access at once, and their open invitations end. API keys belong to the organization, so revoke any that they know."
      confirm="Remove"
      variant="danger"
      action={() => api("DELETE", `/members/${id}`)}
    />
  );
}

function Leave({ action }: { action: ServerAction }): ReactNode {
  const { id, seller } = useOrganization();
  return (
    <Confirm
      trigger={<Button variant="quiet" aria-label="Leave the organization" icon={<UserMinus />} />}
      title={`Leave ${seller.name}?`}
      description="To come back, you would need an invitation."
      confirm="Leave"
      variant="danger"
      action={() => unwrapAction(action({ organizationId: id })).then(() => loadFreshPage())}
    />
  );
}

const SECOND_FACTOR: ListColumn<Member> = {
  name: "Second factor",
  secondary: true,
  cell: ({ hasSecondFactor }) => (hasSecondFactor ? <Badge tone="good">On</Badge> : <Badge>Off</Badge>),
};

interface MembersProps {
  members: Member[];
  ownId: string;
  leave: ServerAction;
}

export function Members({ members, ownId, leave }: MembersProps): ReactNode {
  const manages = useCan("manage");
  const columns: ListColumn<Member>[] = [
    {
      name: "Member",
      fills: true,
      cell: ({ id, name, email }) => (
        <>
          <p className="truncate font-medium">
            <bdi>{name}</bdi> {id === ownId && <Badge>You</Badge>}
          </p>
          {email !== name && <p className="truncate text-xs text-muted">{email}</p>}
        </>
      ),
    },
    { name: "Role", cell: ({ role }) => ROLE_NAMES[role] },
    ...(manages ? [SECOND_FACTOR] : []),
    {
      name: "Actions",
      header: null,
      cell: (member) => (
        <div className="flex justify-end">
          <Can do={permissionOver(member.role)}>
            <WhileActive>
              <ChangeRole member={member} />
            </WhileActive>
            {member.id !== ownId && <Remove {...member} />}
          </Can>
          {member.id === ownId && <Leave action={leave} />}
        </div>
      ),
    },
  ];
  return <ListTable label="Members" columns={columns} rows={members} />;
}

interface SecondFactorRuleProps {
  required: boolean;
  /** Whether the person who is looking has one. */
  hasOwn: boolean;
}

function ChangeRule({ required, hasOwn }: SecondFactorRuleProps): ReactNode {
  if (!required && !hasOwn) {
    return (
      <p className="text-muted">
        To require it, first{" "}
        <Link href="/settings/account" className="link underline">
          turn on your own
        </Link>
        .
      </p>
    );
  }
  return (
    <Confirm
      trigger={<Button className="justify-self-end">{required ? "Make it optional" : "Require it"}</Button>}
      title={required ? "Make the second factor optional?" : "Require a second factor?"}
      description={
        required
          ? "Those who have one keep it."
          : "Members who have none must set one up before they see anything more, even if they are signed in now. API keys keep working."
      }
      confirm={required ? "Make optional" : "Require"}
      action={() => api("PUT", "/organization/second-factor", { required: !required })}
    />
  );
}

export function SecondFactorRule(rule: SecondFactorRuleProps): ReactNode {
  return (
    <Card
      title="Second factor"
      description="An owner can require every member to sign in with a code from an authenticator app."
      actions={
        <Badge tone={rule.required ? "good" : "neutral"}>{rule.required ? "Required" : "Optional"}</Badge>
      }
    >
      <Can do="own">
        <WhileActive>
          <ChangeRule {...rule} />
        </WhileActive>
      </Can>
    </Card>
  );
}
