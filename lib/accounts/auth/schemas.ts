import { z } from "zod";
import { countryField, emailField, text } from "@/lib/core/document/fields";
import { partySchema } from "@/lib/core/document/party";
import { timeZoneField } from "@/lib/accounts/organizations/schemas";
import { LINK_PURPOSES } from "@/lib/core/enums";

export const MIN_PASSWORD_LENGTH = 10;

export const accountEmailField = emailField.toLowerCase();

const givenPassword = z.string().max(1000);
const newPassword = givenPassword.min(MIN_PASSWORD_LENGTH, `Use at least ${MIN_PASSWORD_LENGTH} characters.`);

export const signUpSchema = z.object({
  name: text(200),
  email: accountEmailField,
  password: newPassword,
  companyName: partySchema.shape.name,
  country: countryField,
  /** The browser's guess, so one that we do not know is no fault of the user's. */
  timeZone: timeZoneField.optional().catch(undefined),
});

export const signInSchema = z.object({ email: accountEmailField, password: givenPassword.min(1) });

export const currentPasswordSchema = z.object({ currentPassword: givenPassword.default("") });

export const passwordChangeSchema = currentPasswordSchema.extend({ newPassword });

/** From an authenticator app, or a recovery code. */
export const codeSchema = z.object({ code: z.string().max(100).default("") });

export const accountSchema = z.object({ email: accountEmailField });

export const linkRequestSchema = z.object({ email: accountEmailField, purpose: z.enum(LINK_PURPOSES) });

export const linkSchema = z.object({ token: z.string().max(200) });

export const passwordResetSchema = linkSchema.extend({ newPassword });

export type LinkRequest = z.output<typeof linkRequestSchema>;
export type PasswordReset = z.output<typeof passwordResetSchema>;
export type SignUp = z.output<typeof signUpSchema>;
export type SignIn = z.output<typeof signInSchema>;
export type PasswordChange = z.output<typeof passwordChangeSchema>;

/** What an authenticator app needs, in two forms. */
export interface SecondFactorSetup {
  /** In Base32, to type in. */
  secret: string;
  /** A picture to scan, as a data: URL. */
  qrCode: string;
}
