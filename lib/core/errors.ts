/** Every code that Arve answers with, and its HTTP status. */
const STATUS_BY_CODE = {
  malformed_request: 400,
  unauthenticated: 401,
  code_required: 401,
  forbidden: 403,
  organization_suspended: 403,
  organization_closed: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  invoice_issued: 409,
  draft_changed: 409,
  idempotency_key_reused: 409,
  too_large: 413,
  validation_failed: 422,
  render_limit_exceeded: 422,
  mail_refused: 422,
  rate_limited: 429,
  internal_error: 500,
  archive_damaged: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

export interface FieldError {
  /** Dotted, as in `lines.0.unitPrice`. */
  path: string;
  message: string;
}

export interface ErrorBody {
  code: ErrorCode;
  message: string;
  retryable: boolean;
  fields: FieldError[];
}

interface ArveErrorOptions {
  fields?: FieldError[];
  retryAfterSeconds?: number;
  cause?: unknown;
}

/** A refusal or failure whose message is written for the user. */
export class ArveError extends Error {
  override readonly name = "ArveError";
  readonly code: ErrorCode;
  readonly fields: FieldError[];
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, options: ArveErrorOptions = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.fields = options.fields ?? [];
    this.retryAfterSeconds = options.retryAfterSeconds;
  }

  /** Compares by name, because Next.js puts a copy of this class in each of its bundles. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "ArveError";
  }

  get status(): number {
    return STATUS_BY_CODE[this.code];
  }

  get retryable(): boolean {
    return this.code === "rate_limited" || this.code === "unavailable";
  }

  toJSON(): ErrorBody {
    return { code: this.code, message: this.message, retryable: this.retryable, fields: this.fields };
  }
}

const FIELDS_IN_MESSAGE = 3;
const FIELDS_IN_ERROR = 100;

export function validationError(fields: FieldError[]): ArveError {
  const named = fields
    .slice(0, FIELDS_IN_MESSAGE)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (fields.length > named.length) named.push(`(${fields.length - named.length} more)`);
  return new ArveError("validation_failed", named.join(" "), { fields: fields.slice(0, FIELDS_IN_ERROR) });
}

export function fieldError(path: string, message: string): ArveError {
  return validationError([{ path, message }]);
}

export function notFound(what: string): ArveError {
  return new ArveError("not_found", `There is no such ${what}.`);
}

/** The `code` that Node and Postgres put on their errors, looked for through the chain of causes. */
export function systemErrorCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return "code" in error && typeof error.code === "string" ? error.code : systemErrorCode(error.cause);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Why Arve cannot start, in one sentence for the operator. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

/**
 * What a worker answers. A thrown error loses its properties between threads, so an `ArveError` is sent as
 * data.
 */
export type Outcome<Output> = { output: Output } | { refusal: ErrorBody };

/** Runs a worker's task, and turns an `ArveError` into data that can be sent back. */
export async function outcomeOf<Output>(work: () => Output | Promise<Output>): Promise<Outcome<Output>> {
  try {
    return { output: await work() };
  } catch (error) {
    if (error instanceof ArveError) return { refusal: error.toJSON() };
    throw error;
  }
}

/** Returns a worker's output, or throws its `ArveError` again on this side. */
export function outputOf<Output>(outcome: Outcome<Output>): Output {
  if ("output" in outcome) return outcome.output;
  const { code, message, fields } = outcome.refusal;
  throw new ArveError(code, message, { fields });
}
