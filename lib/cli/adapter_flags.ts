// How the commands that talk to an implementation name it and start it.

import process from "node:process";
import { BUILT_IN } from "../adapters/built_in.ts";
import { ExchangeLog, withLog } from "../adapters/exchange_log.ts";
import { settingSchema } from "../adapters/implicit_dialect.ts";
import { oneJobAtATime, startPool } from "../adapters/pool.ts";
import { RestartLimit } from "../adapters/restart_limit.ts";
import type { Supervision } from "../adapters/supervisor.ts";
import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { limitEndlessPatterns } from "../harness/endless_patterns.ts";
import { DEFAULT_TIMEOUT_MS, type Implementation } from "../harness/implementation.ts";
import { EXIT, type Flags, PROGRAM, type Values } from "./command.ts";
import { interruptible, interruptionSignal } from "./interruptible.ts";
import { printError } from "./terminal.ts";

const CHOICES = `Built-in adapters:
${[...BUILT_IN].map(([name, { summary }]) => `  --adapter ${name}   ${summary}`).join("\n")}
Your own:
  --adapter ./my_adapter.ts   a module whose default export is an adapter
  --adapter-command "python3 harness.py"   a program that speaks Bowtie's protocol
"${PROGRAM} init-adapter" writes a skeleton of either kind.`;

const NO_ADAPTER = `Name the implementation to test.\n${CHOICES}`;

export const ADAPTER_FLAGS = {
  adapter: {
    value: "NAME|MODULE",
    whenBare: NO_ADAPTER,
    help: `A built-in adapter (${
      [...BUILT_IN.keys()].join(", ")
    }), or the path of a .ts or .js module.`,
  },
  "adapter-command": {
    value: "CMD",
    help: "The command that starts a program adapter, which speaks Bowtie's protocol on standard " +
      "input and output. Quotes work as in a shell.",
  },
  "set-schema": {
    help:
      'Write "$schema" into each schema that lacks one, for an adapter that ignores the dialect.',
  },
  timeout: {
    value: "MS",
    help: `The time allowed for one case, in milliseconds. The default is ${DEFAULT_TIMEOUT_MS}.`,
  },
  log: {
    value: "FILE",
    help: "Write each request, reply and line of standard error to this file, as JSON lines.",
  },
} as const satisfies Flags;

const MAX_JOBS = 256;

/** The flag of the commands that can use several adapters. */
export const JOBS = {
  jobs: { value: "N", help: "Run this many copies of the adapter at once. The default is 1." },
} as const satisfies Flags;

type AdapterValues = Values<typeof ADAPTER_FLAGS & typeof JOBS>;

interface Started {
  /** The first of `implementations`. */
  implementation: Implementation;
  /** As many as `--jobs` asks for. Each takes one job at a time. They share their `caveats`. */
  implementations: Implementation[];
  /** The known failures that ship with a built-in adapter, for the bundled suite. */
  shippedFailures: readonly KnownFailure[];
  /** Aborts on Ctrl-C. */
  signal: AbortSignal;
}

function readTimeout(text: string | undefined): number {
  const ms = Number(text ?? DEFAULT_TIMEOUT_MS);
  if (Number.isInteger(ms) && ms > 0 && ms <= 2e9) return ms;
  throw new CannotRun(
    `--timeout cannot be ${quote(text!)}. Give a whole number of milliseconds, such as 5000.`,
  );
}

function readJobs(text = "1"): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_JOBS) return Number(text);
  throw new CannotRun(
    `--jobs cannot be ${quote(text)}. Give a whole number from 1 to ${MAX_JOBS}, such as 4.`,
  );
}

/**
 * Starts a built-in adapter. One copy runs on the main thread, which needs no permission. Several
 * get a thread each.
 */
async function startBuiltIn(
  name: string,
  jobs: number,
  supervision: Supervision & { signal: AbortSignal },
): Promise<Implementation[]> {
  if (jobs > 1) {
    const threads = await import("../adapters/built_in_thread.ts");
    const flag = threads.permissionForThreads();
    if (!flag) return startPool(jobs, () => threads.startBuiltInThread(name, supervision));
    printError(`Deno needs ${flag} to run ${name} on several threads. It runs on one.\n`);
  }
  const { timeout, signal } = supervision;
  const implementation = interruptible(await BUILT_IN.get(name)!.start(timeout), timeout, signal);
  return jobs === 1 ? [implementation] : Array(jobs).fill(oneJobAtATime(implementation));
}

/**
 * Starts `jobs` copies of the adapter that the flags name: a program, a built-in one or a module.
 */
async function start(
  values: AdapterValues,
  jobs: number,
  timeout: number,
  signal: AbortSignal,
  logs: readonly ExchangeLog[],
): Promise<Implementation[]> {
  const { adapter: name, "adapter-command": command } = values;
  const label = name ?? JSON.stringify(command);
  const supervision = { label, timeout, log: printError, signal, restarts: new RestartLimit() };
  if (name !== undefined && command !== undefined) {
    throw new CannotRun("Give --adapter or --adapter-command, not both.");
  }
  if (command !== undefined) {
    const { newSharedState, startProcess } = await import("../adapters/process.ts");
    const shared = newSharedState();
    return startPool(
      jobs,
      (i) => startProcess(command, { ...supervision, exchangeLog: logs[i] }, shared),
    );
  }
  if (name === undefined) throw new CannotRun(NO_ADAPTER);
  if (BUILT_IN.has(name)) return startBuiltIn(name, jobs, supervision);
  if (!/\.[cm]?[jt]sx?$/.test(name)) {
    throw new CannotRun(
      `${quote(name)} is neither a built-in adapter nor a .ts or .js file. ${
        didYouMean(name, BUILT_IN.keys())
      }\n${CHOICES}`,
    );
  }
  const { startModule } = await import("../adapters/module.ts");
  return startPool(jobs, (i) => startModule(name, { ...supervision, exchangeLog: logs[i] }));
}

/** Starts the adapters, does the work, and leaves nothing running however that ends. */
export async function withImplementation<T>(
  values: AdapterValues,
  work: (started: Started) => Promise<T>,
): Promise<T> {
  const timeout = readTimeout(values.timeout);
  const jobs = readJobs(values.jobs);
  const logFile = values.log === undefined
    ? undefined
    : (await import("./log_file.ts")).openLogFile(values.log);
  const logs = logFile
    ? Array.from({ length: jobs }, (_, i) => new ExchangeLog(logFile.write, i + 1))
    : [];
  const signal = interruptionSignal();
  const started = await start(values, jobs, timeout, signal, logs).catch((error) => {
    logFile?.close();
    if (signal.aborted) process.exit(EXIT.interrupted);
    throw error;
  });
  const logged = started.map((implementation, i) =>
    logs[i] && !implementation.isProgram ? withLog(implementation, logs[i]) : implementation
  );
  const implementations = limitEndlessPatterns(
    values["set-schema"] ? logged.map(settingSchema) : logged,
    timeout,
  );
  try {
    const shippedFailures = await BUILT_IN.get(values.adapter ?? "")?.shippedFailures() ?? [];
    const implementation = implementations[0]!;
    return await work({ implementation, implementations, shippedFailures, signal });
  } finally {
    await Promise.all(started.map((implementation) => implementation.close(signal.aborted)));
    logFile?.close();
  }
}
