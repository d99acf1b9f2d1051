import { readFileSync } from "node:fs";

/** The most that a process has had resident, in all its threads. Linux's `maxRSS` would start from its parent's. */
export function peakMegabytes(pid: number): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) * 1024) / 1e6;
}
