import type { Kind, Saved } from "./kinds/kind";

/** Bounds the work on a list in which thousands share a name. */
const MAX_NAMESAKES = 50;

/** Pairs each item with the saved record that it is. The surest keys go first, and a record is paired only once. */
export function matchSaved<Item>(
  kind: Kind<Item>,
  items: Item[],
  saved: Saved<Item>[],
): Map<Item, Saved<Item>> {
  const matches = new Map<Item, Saved<Item>>();
  const keysByItem = new Map(items.map((item) => [item, kind.keysOf(item)]));
  const unpaired = new Map(saved.map((record) => [record, kind.keysOf(record.item)]));
  const [someKeys = []] = keysByItem.values();

  for (const level of someKeys.keys()) {
    const byKey = new Map<string | undefined, Saved<Item>[]>();
    for (const [record, keys] of unpaired) {
      const namesakes = byKey.get(keys[level]) ?? [];
      if (keys[level] && namesakes.length < MAX_NAMESAKES) byKey.set(keys[level], [...namesakes, record]);
    }
    for (const [item, keys] of keysByItem) {
      const match = byKey
        .get(keys[level])
        ?.find((record) => unpaired.has(record) && (level === 0 || !kind.areApart(item, record.item)));
      if (!match) continue;
      matches.set(item, match);
      unpaired.delete(match);
      keysByItem.delete(item);
    }
  }
  return matches;
}
