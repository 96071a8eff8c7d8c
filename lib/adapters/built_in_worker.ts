// Where the worker thread of a built-in adapter starts.

import { parentPort, workerData } from "node:worker_threads";
import { readIdentity } from "../harness/call_adapter.ts";
import type { Job } from "../harness/implementation.ts";
import { pack, type Packed, unpack } from "../json/written.ts";
import { BUILT_IN } from "./built_in.ts";
import { divertConsole } from "./divert_console.ts";

const { name, timeout } = workerData as { name: string; timeout: number };
// Hyperjump's formats package logs a stack trace for each host name that it rejects.
divertConsole(() => {});
const implementation = await BUILT_IN.get(name)!.start(timeout);
parentPort!.on("message", async (message: Packed<Job>) => {
  const job = unpack(message);
  parentPort!.postMessage(pack(await implementation.run({ timeout, ...job })));
});
parentPort!.postMessage(pack(readIdentity(implementation)));
