import { z } from "zod";
import { accountEmailField, linkSchema, signUpSchema } from "@/lib/accounts/auth/schemas";
import { idField } from "@/lib/core/paging";
import { ROLES } from "@/lib/core/roles";

export const INVITATION_LIFE_DAYS = 7;

const roleField = z.enum(ROLES);

export const memberSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  role: roleField,
  joinedAt: z.iso.datetime(),
  hasSecondFactor: z.boolean().optional().meta({ description: "Only for a caller who may manage the team" }),
});

export const secondFactorRuleSchema = z.strictObject({ required: z.boolean() });

export const memberChangesSchema = z.strictObject({ role: roleField });

export const newInvitationSchema = z.strictObject({ email: accountEmailField, role: roleField });

export const invitationSchema = z.object({
  id: z.string(),
  email: z.string(),
  role: roleField,
  invitedBy: z.string(),
  mailed: z.boolean(),
  expiresAt: z.iso.datetime(),
  expired: z.boolean(),
});

export const createdInvitationSchema = invitationSchema.extend({
  url: z.string().optional().meta({ description: "Shown this once, and only when no mail can be sent" }),
});

export const newcomerSchema = signUpSchema.pick({ name: true, password: true }).extend(linkSchema.shape);

export const newOrganizationSchema = signUpSchema.pick({ companyName: true, country: true, timeZone: true });

export const organizationChoiceSchema = z.object({ organizationId: idField });

export type Member = z.output<typeof memberSchema>;
export type MemberChanges = z.output<typeof memberChangesSchema>;
export type SecondFactorRule = z.output<typeof secondFactorRuleSchema>;
export type NewInvitation = z.output<typeof newInvitationSchema>;
export type Invitation = z.output<typeof invitationSchema>;
export type CreatedInvitation = z.output<typeof createdInvitationSchema>;
export type Newcomer = z.output<typeof newcomerSchema>;
export type NewOrganization = z.output<typeof newOrganizationSchema>;

/** An organization as it is listed for one of its members. */
export interface OwnOrganization {
  id: string;
  name: string;
  role: Member["role"];
}

/** What the holder of an invitation's link may know. */
export interface InvitationPreview extends Pick<Invitation, "email" | "role" | "invitedBy"> {
  organizationName: string;
  hasAccount: boolean;
}
