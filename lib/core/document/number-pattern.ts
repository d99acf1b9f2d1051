export const DEFAULT_PATTERN = "{YYYY}-{NNNN}";
export const DEFAULT_CREDIT_NOTE_PATTERN = "CN-{YYYY}-{NNNN}";

const DATE_TOKEN = /\{(YYYY|YY|MM)\}/g;
const COUNTER_AT_END = /\{(N{1,9})\}$/;

/** Why a pattern cannot be used, if it cannot. */
export function patternFault(pattern: string): string | undefined {
  if (!COUNTER_AT_END.test(pattern)) return "A pattern must end in its counter, such as {NNNN}.";
  const literal = pattern.replace(COUNTER_AT_END, "").replace(DATE_TOKEN, "");
  if (/[{}]/.test(literal)) return "Before the counter, only {YYYY}, {YY} and {MM} may stand in braces.";
  if (/\p{C}/u.test(literal)) return "A pattern cannot hold line breaks or invisible characters.";
  return undefined;
}

export function namesYear(pattern: string): boolean {
  return /\{YY(YY)?\}/.test(pattern);
}

/** The counter is padded to the number of Ns, and simply grows when it needs more. */
export function formatNumber(pattern: string, issueDate: string, sequence: number): string {
  const parts: Record<string, string> = {
    YYYY: issueDate.slice(0, 4),
    YY: issueDate.slice(2, 4),
    MM: issueDate.slice(5, 7),
  };
  return pattern
    .replace(DATE_TOKEN, (token, name: string) => parts[name] ?? token)
    .replace(COUNTER_AT_END, (_, counter: string) => String(sequence).padStart(counter.length, "0"));
}
