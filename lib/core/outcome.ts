import { ArveError, type ErrorBody } from "./errors";

/** A thrown error loses its own properties between threads, so a refusal travels as data. */
export type Outcome<Output> = { output: Output } | { refusal: ErrorBody };

export async function outcomeOf<Output>(work: () => Output | Promise<Output>): Promise<Outcome<Output>> {
  try {
    return { output: await work() };
  } catch (error) {
    if (error instanceof ArveError) return { refusal: error.toJSON() };
    throw error;
  }
}

/** The output, or the refusal thrown again. */
export function outputOf<Output>(outcome: Outcome<Output>): Output {
  if ("output" in outcome) return outcome.output;
  const { code, message, fields } = outcome.refusal;
  throw new ArveError(code, message, { fields });
}
