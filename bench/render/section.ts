import type { Options, Result } from "../results";
import { speed } from "./speed";
import { wideTable } from "./wide-table";

export async function* measure(options: Options): AsyncIterable<Result> {
  yield* speed();
  yield* wideTable(options);
}
