// The main thread's side of a module's worker or Deno process.

import { Worker } from "node:worker_threads";
import { messageOf, missingPermission } from "../../system/errors.ts";
import type { Identity, Job, Outcome } from "../../harness/implementation.ts";
import { MODULE_FIELDS, readEvaluation } from "../../harness/read_evaluation.ts";
import { killLaunched, launch, whySilent } from "../launch.ts";
import type { Connection } from "../supervisor.ts";
import type { Notice, Post, Setup } from "./host.ts";
import type { Answered } from "./snapshot.ts";
import { decode, encode } from "./wire.ts";

type Print = (text: string) => void;

/** `open` starts the host, whose notices it passes to `receive`. */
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

  const { send, kill } = open((notice) => {
    if ("printed" in notice) print(notice.printed);
    else if ("answer" in notice) waiting?.resolve(notice.answer);
    else if ("fault" in notice) {
      fault ??= new Error(notice.fault);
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

export function connectWorker(setup: Setup, print: Print): Connection {
  return connect(print, (receive) => {
    const worker = new Worker(new URL("./module_worker.ts", import.meta.url), {
      workerData: setup,
    });
    worker.on("message", receive);
    worker.on("error", (error) => {
      const flag = missingPermission(error);
      const fault = flag
        ? `Deno needs ${flag} to load a module adapter.`
        : `The module crashed: ${messageOf(error)}`;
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
  setup: Setup & { usesJiti: boolean },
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
        const notice = decode<Notice>(line) ?? { printed: `${line}\n` };
        if ("refusal" in notice) onRefusal(notice.refusal);
        // A refused import is an error of another class.
        if ("fault" in notice) onRefusal(notice.fault);
        receive(notice);
      }
      return `The module ${await whySilent(running)}.`;
    }
    listen().catch(messageOf).then((fault) => receive({ fault }));
    send(setup);
    return { send, kill: () => killLaunched(launched) };
  });
}
