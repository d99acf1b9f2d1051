import { ArveError } from "./errors";

/** Work on more bytes than this, some 300 lines of an invoice, is long. */
export const LONG_BYTES = 50_000;

export interface Ticket {
  /** The organization that the work is for. */
  owner: string;
  isLong: boolean;
}

export interface TurnsOptions {
  workers: number;
  /** The name of the work, for the message "Too many of your … are waiting". */
  what: string;
  /** How many tasks one owner may have waiting before more are refused. */
  maxWaiting: { short: number; long: number };
  /** How many tasks one owner may run at once, given the free workers. By default, all the workers but one. */
  maxRunning?: (free: number) => number;
}

export interface WorkerLoad {
  workers: number;
  running: number;
  waiting: number;
}

/**
 * Shares workers between organizations, which take turns. Long work may never fill every worker, and neither
 * may one organization. So short work never waits for another's long work, even if that was wrongly estimated
 * as short.
 */
export class Turns {
  /** In the order of their turns. */
  private readonly queues = new Map<string, { ticket: Ticket; starts: (() => void)[] }>();
  private readonly running: Ticket[] = [];

  constructor(private readonly options: TurnsOptions) {}

  async take<Result>(ticket: Ticket, work: () => Promise<Result>): Promise<Result> {
    const length = ticket.isLong ? "long" : "short";
    const key = `${length} ${ticket.owner}`;
    const queue = this.queues.get(key) ?? { ticket, starts: [] };
    if (queue.starts.length >= this.options.maxWaiting[length]) {
      const message = `Too many of your ${this.options.what} are waiting. Try again shortly.`;
      throw new ArveError("unavailable", message, { retryAfterSeconds: 2 });
    }
    await new Promise<void>((start) => {
      queue.starts.push(start);
      this.queues.set(key, queue);
      this.startNext();
    });
    try {
      return await work();
    } finally {
      this.running.splice(this.running.indexOf(queue.ticket), 1);
      this.sendToBack(key);
      this.startNext();
    }
  }

  load(): WorkerLoad {
    const waiting = [...this.queues.values()].reduce((sum, { starts }) => sum + starts.length, 0);
    return { workers: this.options.workers, running: this.running.length, waiting };
  }

  private mayStart({ owner, isLong }: Ticket): boolean {
    const { workers, maxRunning } = this.options;
    const allButOne = Math.max(1, workers - 1);
    const own = this.running.filter((ticket) => ticket.owner === owner);
    const longIn = (tickets: Ticket[]): number => tickets.filter((ticket) => ticket.isLong).length;
    const free = workers - this.running.length;
    if (free <= 0 || own.length >= (maxRunning?.(free) ?? allButOne)) return false;
    return !isLong || (longIn(this.running) < allButOne && longIn(own) < Math.ceil(allButOne / 2));
  }

  private sendToBack(key: string): void {
    const queue = this.queues.get(key);
    this.queues.delete(key);
    if (queue && queue.starts.length > 0) this.queues.set(key, queue);
  }

  private startNext(): void {
    for (const [key, { ticket, starts }] of [...this.queues]) {
      if (!this.mayStart(ticket)) continue;
      this.running.push(ticket);
      starts.shift()?.();
      this.sendToBack(key);
    }
  }
}

export type FairShare = <Result>(organizationId: string, work: () => Promise<Result>) => Promise<Result>;

/** Turns for work that is all alike and is never refused, however much of it waits. */
export function shareFairly(limits: Pick<TurnsOptions, "workers" | "maxRunning">): FairShare {
  const turns = new Turns({ ...limits, what: "requests", maxWaiting: { short: Infinity, long: Infinity } });
  return (owner, work) => turns.take({ owner, isLong: false }, work);
}

/** Lets an organization do only so much at once, so that its burst waits in its own queue and not in everyone's. */
export function fairShareOf(atOnce: number): FairShare {
  return shareFairly({ workers: Infinity, maxRunning: () => atOnce });
}
