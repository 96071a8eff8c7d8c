// The worker in which a module adapter lives.

import process from "node:process";
import { setImmediate } from "node:timers";
import { parentPort, workerData } from "node:worker_threads";
import { messageOf, missingPermission } from "../format/errors.ts";
import type { Job } from "../harness/implementation.ts";
import { readIdentity, requireAdapter, runJob } from "../harness/in_process.ts";
import { divertConsole } from "./divert_console.ts";

export interface Setup {
  url: string;
  timeout: number;
}

export type Notice = { printed: string } | { fault: string } | { answer: unknown };

/** For one case. A loop that prints would otherwise bury the main thread in messages. */
const MAX_WRITES = 5_000;
let writes = 0;

function post(notice: Notice): void {
  parentPort!.postMessage(notice);
}

/** Standard output belongs to the report, so everything printed here goes to the main thread. */
function capturePrinting(): void {
  const write = (chunk: string | Uint8Array): number => {
    if (++writes <= MAX_WRITES) {
      post({ printed: typeof chunk === "string" ? chunk : new TextDecoder().decode(chunk) });
    } else if (writes === MAX_WRITES + 1) post({ printed: "[Further output is left out.]\n" });
    return chunk.length;
  };
  divertConsole(write);
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      write(chunk);
      const done = rest.at(-1);
      if (typeof done === "function") done();
      return true;
    };
  }
  for (const stream of globalThis.Deno ? [Deno.stdout, Deno.stderr] : []) {
    Object.assign(stream, {
      writeSync: write,
      write: (chunk: Uint8Array) => Promise.resolve(write(chunk)),
    });
  }
}

function reportStrayErrors(): void {
  const crash = (error: unknown): void =>
    post({ fault: `Uncaught error in the module: ${messageOf(error)}` });
  process.on("uncaughtException", crash);
  process.on("unhandledRejection", crash);
}

/** In a worker `Deno.exit` returns, and the code after it could still give an answer. */
function reportExit(): void {
  if (!globalThis.Deno) return;
  const { exit } = Deno;
  Object.assign(Deno, {
    exit(code = 0): never {
      post({ fault: `The module exited with code ${code}.` });
      return exit(code);
    },
  });
}

function explainLoading(error: unknown): string {
  const message = messageOf(error);
  const flag = missingPermission(error);
  if (flag) return `It needs Deno's ${flag}: ${message}`;
  // Deno applies this program's import map, and its own hint would send the user the wrong way.
  const [, name] = /^Import "([^"]+)" not a dependency/.exec(message) ?? [];
  return name === undefined
    ? message
    : `The import "${name}" cannot be resolved, since a module adapter's own deno.json and ` +
      `package.json are not read. Write "npm:${name}", or bundle the adapter first: ` +
      "deno bundle adapter.ts --output adapter.js";
}

capturePrinting();
reportStrayErrors();
reportExit();
const { url, timeout }: Setup = workerData;
try {
  const adapter = requireAdapter((await import(url)).default);
  parentPort!.on("message", async (job: Job) => {
    writes = 0;
    try {
      const answer = await runJob(adapter, job, { timeout });
      // A rejection that nobody handles surfaces a turn later, and belongs to this case.
      await new Promise((resolve) => setImmediate(resolve));
      post({ answer });
    } catch (error) {
      post({ fault: messageOf(error) });
    }
  });
  post({ answer: readIdentity(adapter) });
} catch (error) {
  post({ fault: explainLoading(error) });
}
