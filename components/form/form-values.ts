type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null;
}

/** Paths are dotted, like those of the API's errors, so an error finds its field by itself. */
export function valueAt(values: unknown, path: string): unknown {
  return path.split(".").reduce((node, key) => (isTree(node) ? node[key] : undefined), values);
}

export function withValue<Values>(values: Values, path: string, value: unknown): Values {
  const [key = "", ...rest] = path.split(".");
  const node = isTree(values) ? values : {};
  const child = rest.length > 0 ? withValue(valueAt(node, key), rest.join("."), value) : value;
  return (Array.isArray(node) ? node.with(Number(key), child) : { ...node, [key]: child }) as Values;
}

/** An optional group of fields that was left empty is sent as null, which clears it. */
export function unlessEmpty<Group extends object>(group: Group | null | undefined): Group | null {
  return group && Object.values(group).some(Boolean) ? group : null;
}

/** Only the fields that differ, so that saving them undoes nobody else's change to the others. */
export function changedFields<Values extends object>(before: Values, after: Values): Partial<Values> {
  const entries = Object.entries(after).filter(([field, value]) => value !== valueAt(before, field));
  return Object.fromEntries(entries) as Partial<Values>;
}

/** A three-way merge: `theirs`, with whatever `mine` has changed since `base`. A list counts as one value. */
export function mergeChanges(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (mine === base) return theirs;
  if (!isTree(mine) || !isTree(theirs) || Array.isArray(mine)) return mine;
  const fields = Object.keys({ ...(isTree(base) && base), ...theirs, ...mine });
  return Object.fromEntries(
    fields.map((field) => [field, mergeChanges(valueAt(base, field), mine[field], theirs[field])]),
  );
}

/** To the API an empty text means the customer's address, but whoever has emptied the field means nobody. */
export function withRecipients(letter: { to: string }): object {
  return { ...letter, to: letter.to.trim() || [] };
}

/** "lines.1.unitPrice" becomes "Lines 2, unit price". */
export function describePath(path: string): string {
  const words = path
    .replace(/\.(\d+)/g, (_, index: string) => ` ${Number(index) + 1}`)
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replaceAll(".", ", ");
  return words.charAt(0).toUpperCase() + words.slice(1);
}
