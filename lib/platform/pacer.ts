import { performance } from "node:perf_hooks";
import { setImmediate as nextLoop, setTimeout as sleep } from "node:timers/promises";
import { Turns } from "@/lib/core/turns";

/** Time enough for the requests that were held up to finish. */
const LONGEST_REST_MS = 250;

/**
 * Reading or adding up a long document keeps the server's one thread busy. Such work goes one piece at a time,
 * each followed by a pause, so that other requests wait for one piece at most.
 */
export class Pacer {
  private readonly turns = new Turns({
    workers: 1,
    what: "long documents",
    maxWaiting: { short: 0, long: 500 },
  });

  /** The caller gets the result at once. Only the next piece of work waits for the pause. */
  run<Result>(owner: string, work: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const turn = this.turns.take({ owner, isLong: true }, async () => {
        const before = performance.eventLoopUtilization();
        await Promise.resolve().then(work).then(resolve, reject);
        // What the caller does with the result, such as writing the answer, counts too.
        await nextLoop();
        await sleep(Math.min(LONGEST_REST_MS, performance.eventLoopUtilization(before).active));
      });
      turn.catch(reject);
    });
  }
}

const SLICE_MS = 2;

let lastInLine: Promise<void> = Promise.resolve();

/** For a long loop to call at each step. All such loops together get one short slice in each round of the event loop. */
export function timeSlicer(): () => Promise<void> {
  let sliceStart = performance.now();
  return async () => {
    if (performance.now() - sliceStart < SLICE_MS) return;
    await (lastInLine = lastInLine.then(() => nextLoop()));
    sliceStart = performance.now();
  };
}
