// Keeps a module's worker or a process alive through a run. Whatever goes wrong with one costs the
// case that it was working on; the next case gets a new one.

import { setTimeout as delay } from "node:timers/promises";
import { CannotRun, messageOf } from "../system/errors.ts";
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

/** One life of a worker or process. A rejection means that it cannot be used again. */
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
/** Standard error is a pipe of its own, and may arrive just after the reply that it explains. */
const STDERR_LAG_MS = 2;
const TAIL_CHARACTERS = 4_000;
const TAIL_LINES = 10;

/** Runtimes colour their errors, and the codes would be shown as text. */
function withoutColour(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, (code) => code.startsWith("\x1b") ? "" : code);
}

/** `grace` is added to the timeout for a connection that keeps the time itself. */
export async function supervise(
  connect: (print: (text: string) => void) => Connection,
  { label, timeout, log, signal, exchangeLog, restarts = new RestartLimit() }: Supervision,
  grace = 0,
): Promise<Implementation> {
  let connection: Connection | undefined;
  let printed = "";
  // Held back at first, so that an adapter that cannot start gives one message.
  let held: string | undefined = "";

  function print(coloured: string): void {
    const text = withoutColour(coloured);
    exchangeLog?.stderr(text);
    printed = (printed + text).slice(-TAIL_CHARACTERS);
    if (held === undefined) log(text);
    else held = (held + text).slice(-16 * TAIL_CHARACTERS);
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
      : withoutColour(messageOf(error));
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
      if (outcomes.some(({ kind }) => kind === "errored")) await delay(STDERR_LAG_MS);
      return { outcomes };
    } catch (error) {
      await kill();
      const fault = detached(withoutColour(messageOf(error)));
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
          ? { ...outcome, stderr: outcome.stderr ?? detached(tail()) }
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
