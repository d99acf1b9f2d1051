import NextAuth, { AuthError, type NextAuthConfig, type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { ArveError } from "@/lib/errors";
import { clientAddressOf } from "@/lib/http/client-address";
import { getServices } from "@/lib/services";
import { validate } from "@/lib/validate";
import { checkPassword } from "./check-password";
import { signInByLink } from "./follow-account-link";
import { signInSchema } from "./schemas";
import { endSession, resumeSession, SESSION_SECONDS, type SignedIn, startSession } from "./sessions";

// To next-auth the "user" is a row of `sessions`: its encrypted cookie carries that id and nothing else.
const withPassword = Credentials({
  id: "password",
  async authorize(form, request): Promise<User> {
    const services = getServices();
    const userId = await checkPassword(
      services,
      validate(signInSchema, form),
      clientAddressOf(request.headers),
    );
    if (!userId) throw new ArveError("unauthenticated", "The email address or the password is wrong.");
    return { id: await startSession(services, userId) };
  },
});

const withLink = Credentials({
  id: "link",
  credentials: { token: {} },
  async authorize({ token }): Promise<User> {
    return { id: await signInByLink(getServices(), String(token)) };
  },
});

function configure(): NextAuthConfig {
  const services = getServices();
  return {
    secret: services.authSecret,
    // The host is used for nothing: next-auth's routes are not served, and it makes no link or redirect.
    trustHost: true,
    useSecureCookies: services.settings.appUrl.startsWith("https:"),
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    providers: [withPassword, withLink],
    callbacks: { session: ({ session, token }) => ({ expires: session.expires, user: { id: token.sub } }) },
    // Failures reach the caller as errors. What is left is a stale cookie, which only means "signed out".
    logger: { error: (error) => services.log.debug({ err: error }, "next-auth refused a request") },
  };
}

const nextAuth = NextAuth(configure);

export async function signIn(provider: "password" | "link", form: Record<string, unknown>): Promise<void> {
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
