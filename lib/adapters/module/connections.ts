// The main thread's side of a module's worker or Deno process.

import { Worker } from "node:worker_threads";
import { errorMessage, missingPermission } from "../../system/errors.ts";
import type { Identity, Job, Outcome } from "../../harness/implementation.ts";
import { MODULE_FIELDS, readEvaluation } from "../../harness/read_evaluation.ts";
import { describeEnd, killLaunched, launch } from "../launch.ts";
import type { Connection } from "../supervisor.ts";
import type { HostMessage, HostSetup, Post } from "./host.ts";
import type { Answered } from "./snapshot.ts";
import { decode, encode } from "./wire.ts";

type Print = (text: string) => void;

/** `open` starts the host, whose messages it passes to `receive`. */
function connect(
  print: Print,
  open: (receive: Post) => { send(job: Job): void; kill(): Promise<void> },
): Connection {
  let waiting: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;
  let fault: Error | undefined;

  function answer<T>(): Promise<T> {
    return new Promise<unknown>((resolve, reject) =>
      fault ? reject(fault) : waiting = { resolve, reject }
    ) as Promise<T>;
  }

  const { send, kill } = open((message) => {
    if ("printed" in message) print(message.printed);
    else if ("answer" in message) waiting?.resolve(message.answer);
    else if ("fault" in message) {
      fault ??= new Error(message.fault);
      waiting?.reject(fault);
    }
  });

  return {
    start: () => answer<Identity>(),
    async run(job) {
      send(job);
      return (await answer<(Answered | Outcome)[]>()).map((result) =>
        result.kind === "answered" ? readEvaluation(result.answer, job, MODULE_FIELDS) : result
      );
    },
    stop: () => Promise.resolve(),
    kill,
  };
}

export function connectWorker(setup: HostSetup, print: Print): Connection {
  return connect(print, (receive) => {
    const worker = new Worker(new URL("./module_worker.ts", import.meta.url), {
      workerData: setup,
    });
    worker.on("message", receive);
    worker.on("error", (error) => {
      const flag = missingPermission(error);
      const fault = flag
        ? `Deno needs ${flag} to load a module adapter.`
        : `The module crashed: ${errorMessage(error)}`;
      receive({ fault });
    });
    worker.on("exit", (code) => receive({ fault: `The module exited with code ${code}.` }));
    return {
      send: (job) => worker.postMessage(job),
      kill: async () => void await worker.terminate(),
    };
  });
}

/** `command` starts in_deno.ts. */
export function connectDeno(
  command: string[],
  setup: HostSetup & { usesJiti: boolean },
  print: Print,
  onRefusal: (message: string) => void,
): Connection {
  return connect(print, (receive) => {
    const launched = launch(command, print);
    const send = (message: unknown): void =>
      void launched.then(({ child }) => child.write(encode(message)), () => {});
    async function listen(): Promise<string> {
      const running = await launched;
      for (let line; (line = await running.nextLine()) !== undefined;) {
        const message = decode<HostMessage>(line) ?? { printed: `${line}\n` };
        if ("refusal" in message) onRefusal(message.refusal);
        // A refused import is an error of another class.
        if ("fault" in message) onRefusal(message.fault);
        receive(message);
      }
      return `The module ${await describeEnd(running)}.`;
    }
    listen().catch(errorMessage).then((fault) => receive({ fault }));
    send(setup);
    return { send, kill: () => killLaunched(launched) };
  });
}
