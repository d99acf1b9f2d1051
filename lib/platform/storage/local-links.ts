import { createHmac } from "node:crypto";
import { equalInConstantTime } from "@/lib/platform/crypto";
import { ArveError } from "@/lib/core/errors";
import { type Download, type LinkOptions, linkPeriod, safeKey, type SignedLink } from "./storage";

const ROUTE = "/api/files/";

export interface LinkSigner {
  appUrl: string;
  signingKey: Buffer;
}

function signatureOf({ pathname, searchParams }: URL, { signingKey }: LinkSigner): string {
  const signed = [pathname, ...["filename", "type", "expires"].map((name) => searchParams.get(name))];
  return createHmac("sha256", signingKey).update(JSON.stringify(signed)).digest("hex");
}

export function signLink(key: string, options: LinkOptions, signer: LinkSigner): SignedLink {
  const { expiresAt } = linkPeriod(options.lifeSeconds);
  const url = new URL(ROUTE + safeKey(key), signer.appUrl);
  url.searchParams.set("filename", options.filename);
  url.searchParams.set("type", options.contentType);
  url.searchParams.set("expires", String(expiresAt.getTime() / 1000));
  url.searchParams.set("signature", signatureOf(url, signer));
  return { url: url.href, expiresAt };
}

export function readLink(url: URL, signer: LinkSigner): Download & { key: string } {
  const parameter = (name: string): string => url.searchParams.get(name) ?? "";
  if (!equalInConstantTime(parameter("signature"), signatureOf(url, signer))) {
    throw new ArveError("forbidden", "This link is not valid. Check that all of it was copied.");
  }
  if (Date.now() >= Number(parameter("expires")) * 1000) {
    throw new ArveError("forbidden", "This link has expired. Ask for a new one.");
  }
  return {
    key: url.pathname.slice(ROUTE.length),
    filename: parameter("filename"),
    contentType: parameter("type"),
  };
}
