// Compares the CPU time of two long processes. The speed of a shared machine drifts from second to
// second, so taking turns would need many rounds. Two processes on one core meet the same drift.

import { readFileSync } from "node:fs";
import { type Measure, readUsage, WITH_MEMORY } from "./measure.ts";

/** The start of a command line that keeps a process on one core. Only Linux has one. */
function onOneCore(): string[] {
  if (Deno.build.os !== "linux") return [];
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))!;
  return ["taskset", "--cpu-list", core!];
}

async function measureCpu(args: readonly string[]): Promise<Measure> {
  const [program, ...rest] = [
    ...onOneCore(),
    Deno.execPath(),
    "run",
    "-A",
    ...WITH_MEMORY,
    ...args,
  ];
  const output = await new Deno.Command(program!, { args: rest, stdout: "null" }).output();
  const { cpuMs, megabytes } = readUsage(args, output)!;
  return { ms: cpuMs, megabytes };
}

/** Runs two Deno processes at once, and gives the round with the median ratio of their CPU times. */
export async function measureSideBySide(
  rounds: number,
  first: readonly string[],
  second: readonly string[],
): Promise<[Measure, Measure]> {
  const pairs: [Measure, Measure][] = [];
  while (pairs.length < rounds) {
    pairs.push(await Promise.all([measureCpu(first), measureCpu(second)]));
  }
  return pairs.sort(([a, b], [c, d]) => a.ms / b.ms - c.ms / d.ms)[rounds >> 1]!;
}
