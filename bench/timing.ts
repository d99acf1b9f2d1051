export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Makes a round's input, which is not timed, and returns the work that is. */
export type Contender = (round: number) => () => unknown;

/** Median milliseconds. The contenders take turns, so that a busy moment slows them all alike. */
export async function race<Name extends string>(
  contenders: Record<Name, Contender>,
  { warmUps, rounds }: { warmUps: number; rounds: number },
): Promise<Record<Name, number>> {
  const entries = Object.entries<Contender>(contenders).map(([name, prepare]) => ({
    name,
    prepare,
    times: [] as number[],
  }));
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const { prepare, times } of entries) times.push(await timed(prepare(round)));
  }
  const medians = entries.map(({ name, times }) => [name, percentile(times.slice(warmUps), 0.5)]);
  return Object.fromEntries(medians);
}
