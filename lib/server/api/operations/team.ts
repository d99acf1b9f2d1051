import { z } from "zod";
import { auditQuerySchema, loggedEventSchema } from "@/lib/accounts/audit/schemas";
import {
  createdInvitationSchema,
  invitationSchema,
  memberChangesSchema,
  memberSchema,
  newInvitationSchema,
  secondFactorRuleSchema,
} from "@/lib/accounts/members/schemas";
import { pageSchema } from "@/lib/core/paging";
import type { Operations } from "../operation";

// Closed to API keys: with a leaked one, a stranger could invite themselves or remove the members.
const SIGNED_IN_ADMIN_ONLY = { permission: "manage", sessionOnly: true } as const;

export const teamOperations = {
  listMembers: {
    method: "GET",
    path: "/members",
    summary: "List the members",
    response: z.object({ data: z.array(memberSchema) }),
  },
  changeRole: {
    method: "PATCH",
    path: "/members/{id}",
    summary: "Change a member's role. Only an owner can make or unmake an owner",
    ...SIGNED_IN_ADMIN_ONLY,
    body: memberChangesSchema,
    response: memberSchema,
  },
  removeMember: {
    method: "DELETE",
    path: "/members/{id}",
    summary: "Remove a member",
    withdrawsAccess: true,
    ...SIGNED_IN_ADMIN_ONLY,
    status: 204,
  },
  setSecondFactorRule: {
    method: "PUT",
    path: "/organization/second-factor",
    summary: "Require a second factor of every member, or make it optional",
    permission: "own",
    sessionOnly: true,
    body: secondFactorRuleSchema,
    response: secondFactorRuleSchema,
  },
  listInvitations: {
    method: "GET",
    path: "/invitations",
    summary: "List the invitations that are neither accepted nor revoked",
    permission: "manage",
    response: z.object({ data: z.array(invitationSchema) }),
  },
  invite: {
    method: "POST",
    path: "/invitations",
    summary: "Invite someone, in place of any earlier invitation of theirs",
    ...SIGNED_IN_ADMIN_ONLY,
    body: newInvitationSchema,
    status: 201,
    response: createdInvitationSchema,
    secretField: "url",
  },
  revokeInvitation: {
    method: "DELETE",
    path: "/invitations/{id}",
    summary: "Revoke an invitation",
    withdrawsAccess: true,
    permission: "manage",
    status: 204,
  },
  auditLog: {
    method: "GET",
    path: "/audit-events",
    summary:
      "List who did what, newest first. Keys, invitations and second factors are only for those who may manage",
    query: auditQuerySchema,
    response: pageSchema(loggedEventSchema),
  },
} as const satisfies Operations;
