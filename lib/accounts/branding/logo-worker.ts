// The entry of the process that decodes one logo. scripts/bundle.mjs makes dist/logo-worker.js of it.
import { constants, setPriority } from "node:os";
import { text } from "node:stream/consumers";
import { outcomeOf } from "@/lib/core/errors";
import { prepareLogo } from "./prepare-logo";

// When cores are short, requests go first.
setPriority(constants.priority.PRIORITY_LOW);

const encoded = await text(process.stdin);
process.stdout.write(JSON.stringify(await outcomeOf(() => prepareLogo(encoded))));
