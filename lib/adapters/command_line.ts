// From the text of `--adapter-command` to a program and its arguments.

import { win32 } from "node:path";
import process from "node:process";
import { split } from "shlex";
import { CannotRun, errorMessage } from "../system/errors.ts";

/** A program and its arguments. */
export interface Invocation {
  program: string;
  args: string[];
  /** On Windows: the arguments are quoted already. */
  isVerbatim?: boolean;
}

/** What the search for a program on Windows looks at. */
export interface Machine {
  env: Readonly<Record<string, string | undefined>>;
  isFile(path: string): boolean;
}

/** Quotes of either kind group words, and a backslash is part of a path. */
function splitOnWindows(command: string): string[] {
  const quoted = /"([^"]*)"|'([^']*)'/g;
  if (/["']/.test(command.replace(quoted, ""))) throw new Error("a quote is left open");
  const words = command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? [];
  return words.map((word) => word.replace(quoted, "$1$2"));
}

export function splitCommand(command: string, platform: string = process.platform): string[] {
  try {
    const words = platform === "win32" ? splitOnWindows(command) : split(command);
    if (words.length > 0) return words;
  } catch (error) {
    throw new CannotRun(`Cannot read --adapter-command: ${errorMessage(error)}. Close each quote.`);
  }
  throw new CannotRun('--adapter-command is empty. Give a command such as "python3 harness.py".');
}

/** The file that `cmd.exe` would run: from the current folder or `PATH`, with `PATHEXT`. */
function findOnWindows(program: string, { env, isFile }: Machine): string | undefined {
  const entries = (list: string): string[] => list.replaceAll('"', "").split(";").filter(Boolean);
  const endings = entries(env.PATHEXT ?? ".COM;.EXE;.BAT;.CMD");
  const names = [...win32.extname(program) ? [""] : [], ...endings].map((end) => program + end);
  const folders = /[\\/]/.test(program) ? [] : entries(env.PATH ?? "");
  return ["", ...folders].flatMap((folder) => names.map((name) => win32.join(folder, name)))
    .find(isFile);
}

function escapeForCmd(text: string): string {
  return text.replace(/[()[\]%!^"`<>&|;, *?]/g, "^$&");
}

/** One argument as a program's runtime reads it, where backslashes count only before a quote. */
function quoteArgument(text: string): string {
  return `"${
    text.replace(/(\\*)("|$)/g, (_, slashes, end) => slashes + slashes + (end && '\\"'))
  }"`;
}

/** Windows starts a `.cmd` or `.bat` file, such as `npx` or `mvn`, only through `cmd.exe`. */
export function windowsInvocation(program: string, args: string[], machine: Machine): Invocation {
  const file = findOnWindows(program, machine);
  if (!file || !/\.(cmd|bat)$/i.test(file)) return { program, args };
  const line = [file, ...args.map(quoteArgument)].map(escapeForCmd).join(" ");
  return {
    program: machine.env.ComSpec ?? "cmd.exe",
    args: ["/d", "/s", "/c", `"${line}"`],
    isVerbatim: true,
  };
}
