import { within } from "../system/deadline.ts";
import { errorMessage, missingPermission } from "../system/errors.ts";
import { readLines } from "./read_lines.ts";
import { type RunningProgram, spawn } from "./spawn.ts";

/** How long to keep reading after a program has exited. A child of it may hold its pipes open. */
const DRAIN_MS = 500;

async function forward(
  stream: RunningProgram["stderr"],
  print: (text: string) => void,
): Promise<void> {
  const decoder = new TextDecoder();
  for await (const chunk of stream) print(decoder.decode(chunk, { stream: true }));
}

/** A running program, read line by line. */
export interface Launched {
  child: RunningProgram;
  /** Resolves to how the program ended, once its standard error has been read. */
  ended: Promise<string>;
  lines: ReturnType<typeof readLines>;
  nextLine(): Promise<string | undefined>;
}

export async function launch(
  [program, ...args]: string[],
  print: (text: string) => void,
): Promise<Launched> {
  const child = await spawn(program!, args).catch((error) => {
    const flag = missingPermission(error);
    throw new Error(
      flag
        ? `Deno needs ${flag}. Put that flag before the script's name and run again.`
        : `${program} cannot be run (${
          errorMessage(error)
        }). Check its path; the command runs without a shell.`,
    );
  });
  const drained = forward(child.stderr, print).catch(() => {});
  // Kill the program's children too. They would keep its pipes open, and hide that it has exited.
  const ended = child.exited.then(async (how) => {
    child.kill();
    await within(DRAIN_MS, drained).catch(() => {});
    return how;
  });
  // A program whose pipe is closed first would print an error about that, hiding its own last lines.
  const lines = readLines(child.stdout, () => {
    child.kill();
    return child.exited;
  });
  let onEnd: (() => void) | undefined;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
    onEnd?.();
  });
  /** The next line, or nothing once the program has exited, even if its pipe is still open. */
  function nextLine(): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const next = lines.next();
      next.then(({ value }) => resolve(value), reject);
      // A race with `ended` would keep every line in memory until the program ends.
      onEnd = () => void within(DRAIN_MS, next).catch(() => resolve(undefined));
      if (hasEnded) onEnd();
    });
  }
  return { child, ended, lines, nextLine };
}

/** Why a program's output has ended, in words that follow "The adapter". */
export async function describeEnd({ ended }: Launched): Promise<string> {
  const how = await within(2 * DRAIN_MS, ended).catch(() => undefined);
  return how ? `exited with ${how}` : "closed its standard output";
}

/** Ends a program at once, with anything that it started. */
export async function killLaunched(launched: Promise<Launched>): Promise<void> {
  const running = await launched.catch(() => undefined);
  running?.child.kill();
  running?.child.closeInput();
  await running?.ended;
  running?.lines.return(undefined).catch(() => {});
}
