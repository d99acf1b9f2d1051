import { fieldError } from "@/lib/core/errors";
import type { SendOptions } from "./schemas";
import type { Letter } from "@/db/schema/emails";

/** The usual letter, with whatever the sender has written in its place. */
export function applySendOptions(usual: Letter, options: SendOptions): Letter {
  const { to = usual.to, subject = usual.subject, body = usual.body } = options;
  // A letter that is sent to someone else, such as a proof to oneself, must not reach the customer in copy.
  const cc = options.cc ?? (options.to ? [] : usual.cc);
  if (to.length === 0)
    throw fieldError("to", "Give an address to send it to, here or in the customer's details.");
  return { ...usual, to, cc, subject, body };
}
