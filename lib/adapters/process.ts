import { messageOf, missingPermission } from "../format/errors.ts";
import type { JsonObject } from "../format/json.ts";
import { stringify } from "../format/stringify.ts";
import { printable } from "../format/text.ts";
import { within } from "../format/deadline.ts";
import type { Implementation, Job } from "../harness/implementation.ts";
import * as bowtie from "./bowtie.ts";
import { splitCommand } from "./command_line.ts";
import { ignoredDialectCaveat } from "./implicit_dialect.ts";
import { readLines } from "./read_lines.ts";
import { type Child, spawn } from "./spawn.ts";
import { type Connection, supervise, type Supervision } from "./supervisor.ts";

/** How long a dead program's pipes get to drain. Something that it started may hold them open. */
const DRAIN_MS = 500;

async function forward(stream: Child["stderr"], print: (text: string) => void): Promise<void> {
  const decoder = new TextDecoder();
  for await (const chunk of stream) print(decoder.decode(chunk, { stream: true }));
}

interface Launched {
  child: Child;
  /** Resolves to how the program ended, once its standard error has been read. */
  ended: Promise<string>;
  lines: ReturnType<typeof readLines>;
  nextLine(): Promise<string | undefined>;
}

async function launch(
  [program, ...args]: string[],
  print: (text: string) => void,
): Promise<Launched> {
  const child = await spawn(program!, args).catch((error) => {
    const flag = missingPermission(error);
    throw new Error(
      flag
        ? `Deno needs ${flag}. Put that flag before the script's name and run again.`
        : `${program} cannot be run (${
          messageOf(error)
        }). Check its path; the command runs without a shell.`,
    );
  });
  const drained = forward(child.stderr, print).catch(() => {});
  // Whatever the program leaves running would keep its pipes open, and hide that it has gone.
  const ended = child.exited.then(async (how) => {
    child.kill();
    await within(DRAIN_MS, drained).catch(() => {});
    return how;
  });
  const lines = readLines(child.stdout);
  let onEnd: (() => void) | undefined;
  let hasEnded = false;
  ended.then(() => {
    hasEnded = true;
    onEnd?.();
  });
  /** Nothing once the program has gone, even if a process that left its group holds the pipe. */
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

/** What outlives a restart of the program. */
interface Conversation {
  /** That of the latest `run` request. */
  seq: number;
  /** Called for each job whose dialect the program has said it cannot be told. */
  onIgnoredDialect(job: Job): void;
}

function connect(
  words: string[],
  print: (text: string) => void,
  conversation: Conversation,
): Connection {
  const launched = launch(words, print);
  let dialect: string | undefined;
  let usesDialect = true;

  async function ask(request: object): Promise<JsonObject> {
    const { child, ended, nextLine } = await launched;
    // Escaped, because some readers also end a line at U+0085 or U+2028.
    child.write(`${printable(stringify(request))}\n`);
    const line = await nextLine();
    if (line !== undefined) return bowtie.parseReply(line);
    const how = await within(2 * DRAIN_MS, ended).catch(() => undefined);
    throw new Error(
      how ? `The adapter exited with ${how}.` : "The adapter closed its standard output.",
    );
  }

  return {
    start: async () => bowtie.readStartReply(await ask(bowtie.START)),
    async run(job) {
      if (job.dialect !== dialect) {
        usesDialect = bowtie.readDialectReply(await ask(bowtie.dialectRequest(job.dialect)));
      }
      dialect = job.dialect;
      if (!usesDialect) conversation.onIgnoredDialect(job);
      const seq = ++conversation.seq;
      return bowtie.readRunReply(await ask(bowtie.runRequest(seq, job)), seq, job);
    },
    async stop() {
      const { child, ended } = await launched;
      child.write(`${stringify(bowtie.STOP)}\n`);
      child.closeInput();
      await ended;
    },
    async kill() {
      const running = await launched.catch(() => undefined);
      running?.child.kill();
      running?.child.closeInput();
      await running?.ended;
      running?.lines.return(undefined).catch(() => {});
    },
  };
}

/** Runs a program that speaks Bowtie's protocol. One process serves case after case. */
export async function startProcess(
  command: string,
  supervision: Supervision,
): Promise<Implementation> {
  const words = splitCommand(command);
  const caveats: string[] = [];
  const conversation = { seq: 0, onIgnoredDialect: ignoredDialectCaveat(caveats) };
  const implementation = await supervise(
    (print) => connect(words, print, conversation),
    supervision,
  );
  return { ...implementation, isProgram: true, caveats };
}
