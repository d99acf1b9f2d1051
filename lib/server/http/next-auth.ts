import NextAuth, { AuthError, type NextAuthConfig, type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { clientAddressOf } from "./client-address";
import { getServices, type Services } from "@/lib/platform/services";
import { validate } from "@/lib/core/validate";
import { signInByPassword } from "@/lib/accounts/auth/passwords";
import { resetPassword, signInByLink } from "@/lib/accounts/auth/follow-account-link";
import { codeSchema, linkSchema, passwordResetSchema, signInSchema } from "@/lib/accounts/auth/schemas";
import type { CodeAttempt } from "@/lib/accounts/auth/second-factor-codes";
import { endSession, resumeSession, SESSION_SECONDS, type SignedIn } from "@/lib/accounts/auth/sessions";

/** Every way to sign in. Each checks any second factor, and returns the id of the session that it starts. */
const WAYS_IN = {
  password: (services, form, attempt) => signInByPassword(services, validate(signInSchema, form), attempt),
  link: (services, form, attempt) => signInByLink(services, validate(linkSchema, form).token, attempt),
  reset: (services, form, attempt) => resetPassword(services, validate(passwordResetSchema, form), attempt),
} satisfies Record<string, (services: Services, form: unknown, attempt: CodeAttempt) => Promise<string>>;

// To next-auth the "user" is a row of `sessions`: its encrypted cookie carries that id and nothing else.
const providers = Object.entries(WAYS_IN).map(([id, enter]) =>
  Credentials({
    id,
    async authorize(form, { headers }): Promise<User> {
      const attempt = { ...validate(codeSchema, form), clientAddress: clientAddressOf(headers) };
      return { id: await enter(getServices(), form, attempt) };
    },
  }),
);

function configure(): NextAuthConfig {
  const services = getServices();
  return {
    secret: services.authSecret,
    // The host is used for nothing: next-auth's routes are not served, and it makes no link or redirect.
    trustHost: true,
    useSecureCookies: services.settings.appUrl.startsWith("https:"),
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    providers,
    callbacks: { session: ({ session, token }) => ({ expires: session.expires, user: { id: token.sub } }) },
    // Failures reach the caller as errors. What is left is a stale cookie, which only means "signed out".
    logger: { error: (error) => services.log.debug({ err: error }, "next-auth refused a request") },
  };
}

const nextAuth = NextAuth(configure);

export async function signIn(provider: keyof typeof WAYS_IN, form: Record<string, unknown>): Promise<void> {
  try {
    await nextAuth.signIn(provider, { ...form, redirect: false, redirectTo: "/" });
  } catch (error) {
    // next-auth wraps whatever `authorize` throws.
    throw (error instanceof AuthError && error.cause?.err) || error;
  }
}

async function sessionIdOfCookie(): Promise<string | undefined> {
  return (await nextAuth.auth())?.user?.id;
}

export async function signOut(): Promise<void> {
  // Not in next-auth's own event, which would swallow a failure and leave the session alive.
  const sessionId = await sessionIdOfCookie();
  if (sessionId) await endSession(getServices(), sessionId);
  await nextAuth.signOut({ redirect: false, redirectTo: "/" });
}

/** Who the request's cookie belongs to, if anyone. */
export async function currentSession(): Promise<SignedIn | undefined> {
  const sessionId = await sessionIdOfCookie();
  return sessionId ? resumeSession(getServices(), sessionId) : undefined;
}
