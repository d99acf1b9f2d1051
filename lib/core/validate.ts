import { z } from "zod";
import { type FieldError, validationError } from "./errors";

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

/** Words for the faults that a schema has no message of its own for. */
function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined || issue.input === null) return "This is required.";
  switch (issue.code) {
    case "invalid_type":
      return `This must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `This must be one of: ${issue.values.join(", ")}.`;
    case "too_big":
      if (issue.origin === "string") return `This is longer than the limit of ${issue.maximum} characters.`;
      if (issue.origin === "array") return `This has more than the limit of ${issue.maximum} entries.`;
      return `This must be at most ${issue.maximum}.`;
    case "too_small":
      return issue.origin === "number" ? `This must be at least ${issue.minimum}.` : "This is required.";
    default:
      return undefined;
  }
}

function fieldErrorsOf(issue: z.core.$ZodIssue): FieldError[] {
  const path = issue.path.map(String);
  if (issue.code !== "unrecognized_keys") return [{ path: path.join("."), message: issue.message }];
  return issue.keys.map((key) => ({ path: [...path, key].join("."), message: "There is no such field." }));
}

/** Returns what the schema makes of the input, or throws a `validation_failed` that names each field. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input, { error: describeIssue });
  if (result.success) return result.data;
  throw validationError(result.error.issues.flatMap(fieldErrorsOf));
}
