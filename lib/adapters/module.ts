import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { CannotRun, messageOf, missingPermission } from "../format/errors.ts";
import { statIfPresent } from "../format/files.ts";
import type { Identity, Implementation, Outcome } from "../harness/implementation.ts";
import type { Notice, Setup } from "./module_worker.ts";
import { type Connection, supervise, type Supervision } from "./supervisor.ts";

const GRACE_MS = 250;

function connect(setup: Setup, print: (text: string) => void): Connection {
  const worker = new Worker(new URL("./module_worker.ts", import.meta.url), { workerData: setup });
  let waiting: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;
  let fault: Error | undefined;

  function fail(message: string): void {
    fault ??= new Error(message);
    waiting?.reject(fault);
  }

  function answer<T>(): Promise<T> {
    return new Promise<unknown>((resolve, reject) =>
      fault ? reject(fault) : waiting = { resolve, reject }
    ) as Promise<T>;
  }

  worker.on("message", (notice: Notice) => {
    if ("printed" in notice) print(notice.printed);
    else if ("fault" in notice) fail(notice.fault);
    else waiting?.resolve(notice.answer);
  });
  worker.on("error", (error) => {
    const flag = missingPermission(error);
    fail(
      flag
        ? `Deno needs ${flag} to load a module adapter.`
        : `The module crashed: ${messageOf(error)}`,
    );
  });
  worker.on("exit", (code) => fail(`The module exited with code ${code}.`));

  return {
    start: () => answer<Identity>(),
    run(job) {
      worker.postMessage(job);
      return answer<Outcome[]>();
    },
    stop: () => Promise.resolve(),
    kill: async () => void await worker.terminate(),
  };
}

/** Runs a module adapter in a worker, where it can exit or loop for ever without ending the run. */
export function startModule(path: string, supervision: Supervision): Promise<Implementation> {
  if (!statIfPresent(path)?.isFile()) {
    throw new CannotRun(`Cannot start ${path}: there is no such file.`);
  }
  const setup = { url: pathToFileURL(resolve(path)).href, timeout: supervision.timeout };
  // The worker keeps the time itself, which lets it break a loop and call `dispose`.
  return supervise((print) => connect(setup, print), supervision, GRACE_MS);
}
