// Where a module adapter's worker starts in the npm package. A TypeScript adapter gets hooks that
// let Node load it as Deno would.

import module from "node:module";
import process from "node:process";
import { parentPort, workerData } from "node:worker_threads";

/** @type {() => Promise<boolean>} Whether the adapter can be loaded. */
async function prepare() {
  if (!/\.m?ts$/.test(workerData.url)) return true;
  if (module.registerHooks) module.registerHooks(await import("./hooks.js"));
  else if (module.register) module.register(new URL("./hooks.js", import.meta.url));
  else return false;
  return true;
}

if (await prepare()) await import("../../../lib/adapters/module_worker.ts");
else {
  parentPort.postMessage({
    fault: `A TypeScript adapter needs Node 20.6 or later, and this is ${process.version}. ` +
      "Upgrade Node, or write the adapter as a .mjs file.",
  });
}
