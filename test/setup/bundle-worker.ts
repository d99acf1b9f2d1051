import { bundle } from "../../scripts/bundle.mjs";

export async function setup() {
  await bundle(["pdf-worker"]);
}
