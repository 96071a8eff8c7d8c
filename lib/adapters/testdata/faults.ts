// What the tests of misbehaving adapters share.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { join as joinCommand } from "shlex";
import { execute } from "../../../tests/support.ts";
import type { Implementation } from "../../harness/implementation.ts";
import { loadSuite } from "../../harness/plan.ts";
import type { RunReport } from "../../harness/results.ts";
import { Run } from "../../run/run.ts";
import { fileOf, titleCase, titleTest } from "../../harness/testdata/titles.ts";

export const MISBEHAVING_MODULE = join(import.meta.dirname!, "misbehaving_module.ts");

export function misbehavingCommand(folder: string, ...args: string[]): string {
  const script = join(import.meta.dirname!, "misbehaving_process.ts");
  return joinCommand([Deno.execPath(), "run", "-A", "--no-config", script, folder, ...args]);
}

/** A file with a case for each title. */
export function casesNamed(...titles: string[]): object {
  return fileOf(
    ...titles.map((title) =>
      titleCase(title, title, { tests: [titleTest(title, { instance: [] })] })
    ),
  );
}

/** Runs `suite.json` of the folder in 2020-12, and closes the implementation. */
export async function runAndClose(
  implementation: Implementation,
  folder: string,
): Promise<RunReport> {
  try {
    const suite = loadSuite({ paths: [join(folder, "suite.json")], dialects: ["2020"] });
    const run = new Run(suite, implementation);
    await run.runAll();
    return run.report();
  } finally {
    await implementation.close();
  }
}

/** Gives only the case `title` a short time limit, so that a busy machine cannot fail the others. */
export function withShortLimit(implementation: Implementation, title: string): Implementation {
  return {
    ...implementation,
    run: (job) => implementation.run(job.description === title ? { ...job, timeout: 1_500 } : job),
  };
}

/** Checks the report on the cases "before", `fault` and "after". */
export function assertOnlyLoss({ results, ok }: RunReport, fault: string, cause: RegExp): void {
  assert.deepEqual(results.map(({ status }) => status), ["passed", "errored", "passed"]);
  assert.match(results[1]!.message!, cause);
  assert.ok(results[1]!.stderr?.includes(`working on ${fault}`), results[1]!.stderr);
  assert.equal(ok, false);
}

/** Checks that the logged processes have gone, and gives the number of times that one started. */
export async function assertNoneLeft(folder: string): Promise<number> {
  const pids = readFileSync(join(folder, "pids"), "utf8").trim().split("\n");
  for (let tries = 0;; tries++) {
    const { stdout } = await execute("ps", ["-o", "stat=,pid=", "-p", pids.join(",")]);
    // An orphan that has died stays listed until it is reaped.
    const alive = stdout.split("\n").filter((line) => /^\s*[^Z\s]/.test(line));
    if (alive.length === 0) return pids.length / 2;
    assert.ok(tries < 100, `Still running: ${alive}`);
    await delay(50);
  }
}
