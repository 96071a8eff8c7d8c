// How the commands that talk to an implementation name it and start it.

import process from "node:process";
import { BUILT_IN } from "../adapters/built_in.ts";
import { settingSchema } from "../adapters/implicit_dialect.ts";
import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { sparingEndlessPatterns } from "../harness/endless_patterns.ts";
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
    help: "A program that speaks Bowtie's protocol. Quotes work as in a shell.",
  },
  "set-schema": {
    help:
      'Write "$schema" into each schema that lacks one, for an adapter that ignores the dialect.',
  },
  timeout: {
    value: "MS",
    help: `The time allowed for one case. The default is ${DEFAULT_TIMEOUT_MS}.`,
  },
} as const satisfies Flags;

type AdapterValues = Values<typeof ADAPTER_FLAGS>;

export interface Started {
  implementation: Implementation;
  /** Those that ship with a built-in adapter, for the bundled suite. */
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

async function start(
  { adapter: name, "adapter-command": command }: AdapterValues,
  timeout: number,
  signal: AbortSignal,
): Promise<Omit<Started, "signal">> {
  const supervision = { label: name ?? JSON.stringify(command), timeout, log: printError, signal };
  if (name !== undefined && command !== undefined) {
    throw new CannotRun("Give --adapter or --adapter-command, not both.");
  }
  if (command !== undefined) {
    const { startProcess } = await import("../adapters/process.ts");
    return { implementation: await startProcess(command, supervision), shippedFailures: [] };
  }
  if (name === undefined) throw new CannotRun(NO_ADAPTER);
  const builtIn = BUILT_IN.get(name);
  if (builtIn) {
    const started = await builtIn.start(timeout);
    return { ...started, implementation: interruptible(started.implementation, timeout, signal) };
  }
  if (!/\.[cm]?[jt]sx?$/.test(name)) {
    throw new CannotRun(
      `${quote(name)} is neither a built-in adapter nor a .ts or .js file. ${
        didYouMean(name, BUILT_IN.keys())
      }\n${CHOICES}`,
    );
  }
  const { startModule } = await import("../adapters/module.ts");
  return { implementation: await startModule(name, supervision), shippedFailures: [] };
}

/** Starts the implementation, does the work, and leaves nothing running however that ends. */
export async function withImplementation<T>(
  values: AdapterValues,
  work: (started: Started) => Promise<T>,
): Promise<T> {
  const timeout = readTimeout(values.timeout);
  const signal = interruptionSignal();
  const started = await start(values, timeout, signal).catch((error) => {
    if (signal.aborted) process.exit(EXIT.interrupted);
    throw error;
  });
  const connected = values["set-schema"]
    ? settingSchema(started.implementation)
    : started.implementation;
  const implementation = sparingEndlessPatterns(connected, timeout);
  try {
    return await work({ ...started, implementation, signal });
  } finally {
    await implementation.close(signal.aborted);
  }
}
