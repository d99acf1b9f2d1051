/** One row of the table that the benchmark prints. */
export interface Result {
  work: string;
  target: string;
  measured: string;
  /** Left out for a figure that is only reported. */
  met?: boolean;
}

export interface Options {
  /** Also run what takes minutes. */
  full: boolean;
}

/** A part of the benchmark, which yields each result as it is measured. */
export type Section = (options: Options) => AsyncIterable<Result>;

export const TABLE_HEAD = "| Work | Target | Measured | Result |\n| --- | --- | --- | --- |";

export function tableRow({ work, target, measured, met }: Result): string {
  const verdict = met === undefined ? "" : met ? "met" : "**missed**";
  return `| ${work} | ${target} | ${measured} | ${verdict} |`;
}

export function figure(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function ms(milliseconds: number): string {
  return `${figure(milliseconds)} ms`;
}

export function against(arve: number, rival: number): string {
  return `${ms(arve)} against ${ms(rival)}: ${figure(rival / arve)} times as fast`;
}
