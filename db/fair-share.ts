import pLimit, { type LimitFunction } from "p-limit";

export type FairShare = <Result>(organizationId: string, work: () => Promise<Result>) => Promise<Result>;

/** Lets an organization do only so much at once, so that its burst waits in its own queue and not in everyone's. */
export function fairShareOf(atOnce: number): FairShare {
  const queues = new Map<string, { limit: LimitFunction; users: number }>();
  return async (organizationId, work) => {
    const queue = queues.get(organizationId) ?? { limit: pLimit(atOnce), users: 0 };
    queues.set(organizationId, queue);
    queue.users++;
    try {
      return await queue.limit(work);
    } finally {
      if (--queue.users === 0) queues.delete(organizationId);
    }
  };
}
