// The host loads a module adapter and runs its jobs, in a worker or in a Deno process. In a process
// the adapter's import map applies, so this file must not import a package, even indirectly.

import process from "node:process";
import { setImmediate } from "node:timers";
import { errorMessage, missingPermission } from "../../system/errors.ts";
import { callAdapter, readIdentity, requireAdapter } from "../../harness/call_adapter.ts";
import type { Job } from "../../harness/implementation.ts";
import { adapterStack } from "../../harness/stack.ts";
import { divertConsole } from "../divert_console.ts";
import { snapshot } from "./snapshot.ts";

export interface HostSetup {
  url: string;
  timeout: number;
  retrievalUri: string;
}

export type HostMessage =
  | { printed: string }
  | { fault: string }
  | { answer: unknown }
  /** Deno's message for a permission that it refused. */
  | { refusal: string };
export type Post = (message: HostMessage) => void;

/** Gives the exports of the module at a URL. */
export type Loader = (url: string) => Promise<{ default?: unknown }>;

/**
 * The most writes that are passed on in one case. A loop that prints would flood the main thread.
 */
const MAX_WRITES = 5_000;
let writes = 0;

/** Standard output belongs to the report, so everything printed here goes to the main thread. */
function capturePrinting(post: Post): void {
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

function reportStrayErrors(post: Post): void {
  function crash(error: unknown): void {
    const stack = adapterStack(error, import.meta.url);
    if (stack) post({ printed: `${stack}\n` });
    post({ fault: `Uncaught error in the module: ${errorMessage(error)}` });
  }
  process.on("uncaughtException", crash);
  process.on("unhandledRejection", crash);
}

/** In a worker `Deno.exit` returns, and the code after it could still give an answer. */
function reportExit(post: Post): void {
  if (!globalThis.Deno) return;
  const { exit } = Deno;
  Object.assign(Deno, {
    exit(code = 0): never {
      post({ fault: `The module exited with code ${code}.` });
      return exit(code);
    },
  });
}

/** Loads the adapter, posts its identity, and gives the function that answers each job. */
export async function host(
  { url, timeout, retrievalUri }: HostSetup,
  post: Post,
  load: Loader,
): Promise<((job: Job) => Promise<void>) | undefined> {
  // With the default of ten frames, a library's own would crowd out the adapter's.
  Error.stackTraceLimit = 100;
  capturePrinting(post);
  reportStrayErrors(post);
  reportExit(post);
  try {
    const adapter = requireAdapter((await load(url)).default);
    post({ answer: readIdentity(adapter) });
    return async (job) => {
      writes = 0;
      try {
        const read = (answer: unknown): unknown => snapshot(answer, job);
        const answer = await callAdapter(adapter, job, {
          retrievalUri,
          timeout,
          showsStack: true,
          read,
        });
        // A rejection that nobody handles surfaces a turn later, and belongs to this case.
        await new Promise((resolve) => setImmediate(resolve));
        post({ answer });
      } catch (error) {
        post({ fault: errorMessage(error) });
      }
    };
  } catch (error) {
    const flag = missingPermission(error);
    // The other frames are mostly those of the loader.
    const frames = adapterStack(error, import.meta.url)?.split("\n");
    const frame = frames?.find((frame) => frame.includes(new URL(url).pathname));
    if (frame) post({ printed: `${frame}\n` });
    post({ fault: `${flag ? `It needs Deno's ${flag}: ` : ""}${errorMessage(error)}` });
    return undefined;
  }
}
