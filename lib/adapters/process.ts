import type { JsonObject } from "../json/json.ts";
import { stringify } from "../json/stringify.ts";
import { printable } from "../system/text.ts";
import type { Implementation, Job } from "../harness/implementation.ts";
import * as bowtie from "./bowtie.ts";
import { splitCommand } from "./command_line.ts";
import type { ExchangeLog } from "./exchange_log.ts";
import { ignoredDialectCaveat } from "./implicit_dialect.ts";
import { describeEnd, killLaunched, launch } from "./launch.ts";
import type { RunningProgram } from "./spawn.ts";
import { type Connection, supervise, type Supervision } from "./supervisor.ts";

/** The state that lasts across restarts of a program. Parallel copies of the program share it. */
interface SharedState {
  /** The sequence number of the latest `run` request. */
  seq: number;
  caveats: string[];
  /** Called for each job whose dialect the program has refused with `"ok": false`. */
  onIgnoredDialect(job: Job): void;
}

export function newSharedState(): SharedState {
  const caveats: string[] = [];
  return { seq: 0, caveats, onIgnoredDialect: ignoredDialectCaveat(caveats) };
}

function connect(
  words: string[],
  print: (text: string) => void,
  shared: SharedState,
  log: ExchangeLog | undefined,
): Connection {
  const launched = launch(words, print);
  let dialect: string | undefined;
  let usesDialect = true;

  function send(child: RunningProgram, request: object): void {
    // Escaped, because some readers also end a line at U+0085 or U+2028.
    const line = printable(stringify(request));
    log?.json("request", line);
    child.write(`${line}\n`);
  }

  async function ask(request: object): Promise<JsonObject> {
    const { child, nextLine } = await launched;
    send(child, request);
    const line = await nextLine();
    if (line === undefined) throw new Error(`The adapter ${await describeEnd(await launched)}.`);
    try {
      const reply = bowtie.parseReply(line);
      log?.json("reply", line);
      return reply;
    } catch (error) {
      log?.text("stdout", line);
      throw error;
    }
  }

  return {
    start: async () => bowtie.readStartReply(await ask(bowtie.START)),
    async run(job) {
      const seq = ++shared.seq;
      if (job.dialect !== dialect) {
        usesDialect = bowtie.readDialectReply(await ask(bowtie.dialectRequest(job.dialect)));
      }
      dialect = job.dialect;
      if (!usesDialect) shared.onIgnoredDialect(job);
      return bowtie.readRunReply(await ask(bowtie.runRequest(seq, job)), seq, job);
    },
    async stop() {
      const { child, ended } = await launched;
      send(child, bowtie.STOP);
      child.closeInput();
      await ended;
    },
    kill: () => killLaunched(launched),
  };
}

/** Runs a program that speaks Bowtie's protocol. One process serves case after case. */
export async function startProcess(
  command: string,
  supervision: Supervision,
  shared = newSharedState(),
): Promise<Implementation> {
  const words = splitCommand(command);
  const implementation = await supervise(
    (print) => connect(words, print, shared, supervision.exchangeLog),
    supervision,
  );
  return { ...implementation, isProgram: true, caveats: shared.caveats };
}
