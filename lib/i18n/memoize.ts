/**
 * Remembers at most `limit` results. The newer half is kept when it fills up, and a result that is
 * used again moves into it, which is nearly least-recently-used at the cost of one lookup.
 */
export function memoize<Value>(limit: number, compute: (key: string) => Value): (key: string) => Value {
  let newer = new Map<string, Value>();
  let older = new Map<string, Value>();
  return (key) => {
    const known = newer.get(key);
    if (known !== undefined) return known;
    const value = older.get(key) ?? compute(key);
    if (newer.size >= limit / 2) [older, newer] = [newer, new Map()];
    newer.set(key, value);
    return value;
  };
}
