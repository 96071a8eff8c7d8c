import { parentPort, workerData } from "node:worker_threads";
import { host, type Loader } from "./host.ts";

/** Hosts the module that this worker was started for. */
export async function hostInWorker(load: Loader): Promise<void> {
  const answer = await host(workerData, (message) => parentPort!.postMessage(message), load);
  if (answer) parentPort!.on("message", answer);
}
