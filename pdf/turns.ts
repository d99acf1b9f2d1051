import { ArveError } from "@/lib/errors";

export type Priority = "interactive" | "background";

const RETRY_AFTER_SECONDS = 2;

/**
 * Decides whose turn it is on the workers. Piscina's own queue is left empty, because it cannot say
 * when a task starts, and a render's time limit must not count its wait.
 */
export class Turns {
  private readonly waiting: Record<Priority, (() => void)[]> = { interactive: [], background: [] };
  private readonly running: Record<Priority, number> = { interactive: 0, background: 0 };

  constructor(
    private readonly workers: number,
    private readonly maxWaiting: number,
  ) {}

  async take<Result>(priority: Priority, work: () => Promise<Result>): Promise<Result> {
    // Each priority has its own bound, so a flood of background work refuses no user.
    if (this.waiting[priority].length >= this.maxWaiting) {
      throw new ArveError(
        "unavailable",
        "Too many documents are waiting to be rendered. Try again shortly.",
        {
          retryAfterSeconds: RETRY_AFTER_SECONDS,
        },
      );
    }
    await new Promise<void>((start) => {
      this.waiting[priority].push(start);
      this.startNext();
    });
    try {
      return await work();
    } finally {
      this.running[priority] -= 1;
      this.startNext();
    }
  }

  private startNext(): void {
    const { interactive, background } = this.running;
    if (interactive + background >= this.workers) return;
    const priority = this.waiting.interactive.length > 0 ? "interactive" : "background";
    // Background work leaves one worker free, so that long reports never hold up a download.
    if (priority === "background" && background >= Math.max(1, this.workers - 1)) return;
    const start = this.waiting[priority].shift();
    if (!start) return;
    this.running[priority] += 1;
    start();
  }
}
