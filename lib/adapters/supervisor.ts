// Keeps an adapter's worker or process running. If it crashes or hangs, the case that it was working
// on gets an error, and a new one is started for the next case.

import { setTimeout as delay } from "node:timers/promises";
import { CannotRun, errorMessage } from "../system/errors.ts";
import { clip } from "../system/text.ts";
import { TimedOut, within } from "../system/deadline.ts";
import {
  errored,
  forEveryTest,
  type Identity,
  type Implementation,
  type Job,
  notRun,
  type Outcome,
} from "../harness/implementation.ts";
import { detached } from "../json/detached.ts";
import type { ExchangeLog } from "./exchange_log.ts";
import { RestartLimit } from "./restart_limit.ts";

/** A worker or process, from its start to its end. After a rejection it cannot be used again. */
export interface Connection {
  start(): Promise<Identity>;
  run(job: Job): Promise<Outcome[]>;
  /** Asks it to end, and resolves when it has. */
  stop(): Promise<void>;
  /** Ends it at once, with anything that it started. */
  kill(): Promise<void>;
}

export interface Supervision {
  /** How the user named the adapter. */
  label: string;
  timeout: number;
  /** Receives whatever the adapter prints. */
  log(text: string): void;
  /** Ends the adapter at once when aborted, even while it starts. */
  signal?: AbortSignal;
  /** Given where parallel adapters share one. */
  restarts?: RestartLimit;
  exchangeLog?: ExchangeLog;
}

/** Starting a runtime may take much longer than a case does. */
const MIN_START_MS = 10_000;
const STOP_MS = 1_000;
/** The most rounds of waiting for standard error, since an adapter may never stop printing. */
const MAX_STDERR_WAITS = 50;
const TAIL_CHARACTERS = 4_000;
const TAIL_LINES = 10;

/** Removes a terminal's colour codes, which a report would show as text. */
function withoutColour(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, (code) => code.startsWith("\x1b") ? "" : code);
}

/** What an adapter printed, and then the stack of its error. A program may have printed that too. */
function joinOutput(printed: string | undefined, stack: string | undefined): string | undefined {
  if (!printed || !stack) return printed ?? stack;
  return stack.includes(printed.split("\n").at(-1)!) ? stack : `${printed}\n${stack}`;
}

/**
 * Starts an adapter, and starts it again after each crash or timeout. `grace` is added to the
 * timeout for a connection that enforces the timeout itself.
 */
export async function supervise(
  connect: (print: (text: string) => void) => Connection,
  { label, timeout, log, signal, exchangeLog, restarts = new RestartLimit() }: Supervision,
  grace = 0,
): Promise<Implementation> {
  let connection: Connection | undefined;
  let printed = "";
  let printCount = 0;
  // Held back at first, so that an adapter that cannot start gives one message.
  let held: string | undefined = "";

  function print(coloured: string): void {
    const text = withoutColour(coloured);
    printCount++;
    exchangeLog?.stderr(text);
    printed = (printed + text).slice(-TAIL_CHARACTERS);
    if (held === undefined) log(text);
    else held = (held + text).slice(-16 * TAIL_CHARACTERS);
  }

  /** Standard error has a pipe of its own, so it may be read after the reply that it explains. */
  async function catchUpWithStderr(): Promise<void> {
    for (let waits = 0, seen = -1; seen !== printCount && waits < MAX_STDERR_WAITS; waits++) {
      seen = printCount;
      // On a busy machine the first timer is due at once, and fires before the pipe is read.
      await delay(1);
      await delay(1);
    }
  }

  function tail(): string | undefined {
    return printed.trimEnd().split(/\r?\n/).slice(-TAIL_LINES).map((line) => clip(line, 400)).join(
      "\n",
    ) || undefined;
  }

  function start(): Promise<Identity> {
    connection = connect(print);
    return within(Math.max(timeout, MIN_START_MS), connection.start());
  }

  let dying: Promise<void> | undefined;
  async function kill(): Promise<void> {
    dying = connection?.kill() ?? dying;
    connection = undefined;
    await dying;
    exchangeLog?.flushStderr();
  }

  signal?.addEventListener("abort", kill, { once: true });

  const identity = await (async () => await start())().catch(async (error) => {
    await kill();
    const reason = error instanceof TimedOut
      ? `${error.message} Raise --timeout if it is slow; a program must also flush each reply.`
      : withoutColour(errorMessage(error));
    exchangeLog?.text("fault", reason);
    const output = tail()?.split("\n").slice(-5).join("\n  ");
    throw new CannotRun(`Cannot start ${label}: ${reason}${output ? `\n  ${output}` : ""}`);
  });
  if (held) log(held);
  held = undefined;

  async function attempt(job: Job): Promise<{ outcomes: Outcome[]; fault?: string }> {
    if (signal?.aborted) return { outcomes: forEveryTest(job, notRun("the run was interrupted.")) };
    let isStarted = false;
    try {
      if (!connection) await start();
      isStarted = true;
      const limit = job.timeout ?? timeout;
      const outcomes = await within(limit + grace, connection!.run(job), limit);
      if (outcomes.some(({ kind }) => kind === "errored")) await catchUpWithStderr();
      return { outcomes };
    } catch (error) {
      await kill();
      const fault = detached(withoutColour(errorMessage(error)));
      exchangeLog?.text("fault", fault);
      const outcome = isStarted
        ? errored(fault)
        : notRun(`the adapter did not start again. ${fault}`);
      return { outcomes: forEveryTest(job, outcome), fault };
    }
  }

  return {
    ...identity,
    async run(job) {
      printed = "";
      const { outcomes } = await restarts.attempt(() => attempt(job)) ??
        { outcomes: forEveryTest(job, notRun(restarts.reason!)) };
      return outcomes.map((outcome) =>
        outcome.kind === "errored"
          ? { ...outcome, stderr: detached(joinOutput(tail(), outcome.stderr)) }
          : outcome
      );
    },
    async close(now) {
      if (connection && !now) {
        await within(STOP_MS, connection.stop()).catch(() =>
          log(`${label} ignored "stop", and was killed.\n`)
        );
      }
      await kill();
    },
  };
}
