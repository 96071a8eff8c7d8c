// What the tests share: running the program as a user does, and scratch folders.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(import.meta.dirname!, "..");
export const BIN = join(ROOT, "bin/annotation-tests.ts");

export interface Finished {
  code: number;
  stdout: string;
  stderr: string;
}

export interface Launch {
  cwd?: string;
  /** Deno's flags. The default is `-A`. */
  flags?: string[];
  env?: Record<string, string>;
}

export async function execute(
  program: string,
  args: string[],
  { cwd = ROOT, env }: Launch = {},
): Promise<Finished> {
  const { code, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
    env,
    stdin: "null",
  }).output();
  return {
    code,
    stdout: new TextDecoder().decode(stdout),
    stderr: withoutProgress(new TextDecoder().decode(stderr)),
  };
}

/** Drops the lines of progress, which appear only when the machine is slow. */
export function withoutProgress(text: string): string {
  return text.replace(
    /^(\d+ of \d+ (files|results|cases|case runs|seconds)(, .*)?|\w+, \d+ requests? so far)\n/gm,
    "",
  );
}

/** Runs the program in a process of its own. */
export function cli(args: string[], launch: Launch = {}): Promise<Finished> {
  return execute(
    Deno.execPath(),
    ["run", "--quiet", ...launch.flags ?? ["-A"], BIN, ...args],
    launch,
  );
}

/** A folder that is removed at the end of the `using` block. Other values than text and bytes are written as JSON. */
export function scratch(files: Record<string, unknown> = {}): { path: string } & Disposable {
  const path = realpathSync(mkdtempSync(join(tmpdir(), "annotation-tests-")));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

/** The path of outside data, from the environment. A test that lacks its data fails. */
export function outsidePath(
  variable: "OFFICIAL_SUITE" | "OFFICIAL_ARRAY_FORMAT" | "OFFICIAL_UNIFIED" | "BOWTIE_PROTOCOL",
): string {
  const path = Deno.env.get(variable);
  if (!path) throw new Error(`Set ${variable}; docs/architecture.md says to what.`);
  return realpathSync(path);
}
