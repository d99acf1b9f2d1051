// On a thread of its own, so that it times the server and not the benchmark's other clients.
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { timed } from "../timing";

const WARM_UPS = 100;
const CHECKS = 1000;

/** Not `fetch`, whose own overhead is as long as the answer takes. */
function checkHealth(): Promise<void> {
  return new Promise((resolve, reject) => {
    get(`${workerData}/api/health`, (response) => {
      if (response.statusCode !== 200) reject(new Error(`The health check answered ${response.statusCode}.`));
      response.resume().on("end", resolve);
    }).on("error", reject);
  });
}

const waits: number[] = [];
while (waits.length < WARM_UPS + CHECKS) {
  await setTimeout(10);
  waits.push(await timed(checkHealth));
}
parentPort.postMessage(waits.slice(WARM_UPS));
