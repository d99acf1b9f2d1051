/**
 * Holds at most `limit` values. The older half is dropped when it fills up, and a value that is used
 * again moves into the newer half, which is nearly least-recently-used at the cost of one lookup.
 */
export class BoundedCache<Value> {
  private newer = new Map<string, Value>();
  private older = new Map<string, Value>();

  constructor(private readonly limit: number) {}

  /** Unlike `get`, stores nothing. */
  peek(key: string): Value | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  get(key: string, compute: () => Value): Value {
    const known = this.newer.get(key);
    if (known !== undefined) return known;
    const value = this.older.get(key) ?? compute();
    if (this.newer.size >= this.limit / 2) [this.older, this.newer] = [this.newer, new Map<string, Value>()];
    this.newer.set(key, value);
    return value;
  }
}
