import { availableParallelism, cpus, totalmem } from "node:os";
import { Argument, program } from "commander";
import { figure, type Section, TABLE_HEAD, tableRow } from "./results";

/** Each is loaded only if it is run. */
const SECTIONS: Record<string, () => Promise<{ measure: Section }>> = {
  render: () => import("./render/speed"),
  memory: () => import("./render/memory"),
  app: () => import("./app"),
  issuing: () => import("./issuing"),
  reports: () => import("./reports"),
  exports: () => import("./exports"),
  neighbour: () => import("./neighbour"),
  parsers: () => import("./parsers"),
  pool: () => import("./render/busy-server"),
};

program
  .name("npm run bench --")
  .addArgument(new Argument("[sections...]", "all of them if none is named").choices(Object.keys(SECTIONS)))
  .option("--full", "also run what takes minutes", false)
  .parse();

const memory = `${figure(totalmem() / 2 ** 30)} GB`;
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, ${memory}, Node ${process.version}`);
for (const name of program.args.length > 0 ? program.args : Object.keys(SECTIONS)) {
  const { measure } = await SECTIONS[name]();
  console.log(`\n### ${name}\n\n${TABLE_HEAD}`);
  for await (const result of measure(program.opts())) console.log(tableRow(result));
}
