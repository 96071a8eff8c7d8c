import { join } from "node:path";

export interface Measure {
  /** The median of the wall-clock times, or the CPU time where the row says so. */
  ms: number;
  /** The highest peak of resident memory, where it was asked for. */
  megabytes: number;
}

export type Row = [work: string, ours: Measure, baseline: Measure];

export const WITH_MEMORY = ["--preload", join(import.meta.dirname!, "report_usage.ts")];

/** As in `deno task check-annotations`: Deno loads no other command's modules. */
export const AS_CHECK_TASK = "--unstable-lazy-dynamic-imports";

/** What a process has reported, if it ran `WITH_MEMORY`. Throws if it failed. */
export function readUsage(
  args: readonly string[],
  { code, stderr }: Pick<Deno.CommandOutput, "code" | "stderr">,
): { megabytes: number; cpuMs: number } | undefined {
  const errors = new TextDecoder().decode(stderr);
  if (code !== 0) throw new Error(`${args.join(" ")} exited with ${code}:\n${errors}`);
  const match = /^peak (\d+) kB, CPU (\d+) us$/m.exec(errors);
  return match ? { megabytes: Number(match[1]) / 1000, cpuMs: Number(match[2]) / 1000 } : undefined;
}

/** Runs Deno once with these arguments, and measures it. Throws if it fails. */
function measureOnce(args: readonly string[]): Measure {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", ...args],
    stdout: "null",
  });
  const start = performance.now();
  const output = command.outputSync();
  const ms = performance.now() - start;
  const usage = readUsage(args, output);
  if (!usage && args.includes(WITH_MEMORY[1]!)) throw new Error("The process reported no memory.");
  return { ms, megabytes: usage?.megabytes ?? 0 };
}

/** Times whole Deno processes. They take turns, so that a busy moment hits them all alike. */
export function measure<const T extends readonly (readonly string[])[]>(
  rounds: number,
  ...calls: T
): { [K in keyof T]: Measure } {
  const samples = Array.from({ length: rounds }, () => calls.map(measureOnce));
  return calls.map((_, i) => {
    const own = samples.map((round) => round[i]!).sort((a, b) => a.ms - b.ms);
    return {
      ms: own[rounds >> 1]!.ms,
      megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
    };
  }) as { [K in keyof T]: Measure };
}
