import { ArveError } from "@/lib/core/errors";

/** The error that the work is refused with, and the paths of its fields. Anything else fails the test. */
export async function refusalOf(work) {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (!(error instanceof ArveError)) throw error;
    return { ...error.toJSON(), paths: error.fields.map(({ path }) => path) };
  }
  throw new Error("This was expected to be refused.");
}
