import process from "node:process";
import manifest from "../../deno.json" with { type: "json" };
import { divertConsole } from "../adapters/divert_console.ts";
import { cannot, CannotRun, messageOf, missingPermission } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import { type Command, EXIT, helpOf, PROGRAM, readArguments } from "./command.ts";
import { twoColumns } from "./help_layout.ts";
import { print, printError } from "./terminal.ts";

/** A command's code is loaded only when it is used. */
const COMMANDS: ReadonlyMap<string, [summary: string, load: () => Promise<{ default: Command }>]> =
  new Map([
    ["check", ["Find mistakes in test files. This is the default.", () => import("./check.ts")]],
    ["run", [
      "Run tests against an implementation. --adapter implies it.",
      () => import("./run.ts"),
    ]],
    ["new", ["Write a complete case from a schema and instances.", () => import("./new.ts")]],
    ["record", ["Fill in the assertions that lack `expected`.", () => import("./record.ts")]],
    ["migrate", ["Convert files in the older formats.", () => import("./migrate.ts")]],
    ["coverage", [
      "Show what a suite exercises, and which faults it lets through.",
      () => import("./coverage.ts"),
    ]],
    ["init-adapter", ["Write a working adapter to start from.", () => import("./init_adapter.ts")]],
    ["smoke", ["Say in a few lines what a new adapter gets wrong.", () => import("./smoke.ts")]],
    ["compare", ["Set run reports side by side.", () => import("./compare.ts")]],
    ["fuzz", ["Search for bugs with generated cases.", () => import("./fuzz.ts")]],
    ["explain", [
      "Explain the result for a schema and an instance, or shrink a bug report.",
      () => import("./explain.ts"),
    ]],
  ]);

function overview(): string {
  return `Usage: ${PROGRAM} [command] [options] [paths…]

Checks, writes and runs JSON Schema annotation tests.

Commands:
${twoColumns([...COMMANDS].map(([name, [summary]]) => [name, summary]))}

Options:
  --help        Show this help, or after a command, that command's.
  --version     Show the version.

Examples:
  ${PROGRAM} check annotations/tests
  ${PROGRAM} --adapter hyperjump
  ${PROGRAM} --adapter ./my_adapter.ts --dialect 2020-12
  ${PROGRAM} --adapter-command "python3 harness.py"

Exit codes: 0 all is well, 1 the files or the implementation are at fault,
2 could not run.
`;
}

/** The command's name, and the arguments that are left for it. */
function route(args: string[]): [name: string, args: string[]] {
  const [first = "", ...rest] = args;
  if (COMMANDS.has(first)) return [first, rest];
  if (first === "help" && COMMANDS.has(rest[0]!)) return [rest[0]!, ["--help"]];
  if (args.some((arg) => arg.startsWith("--adapter"))) return ["run", args];
  if (args.length === 0 || first.startsWith("-")) return ["check", args];
  const suggestion = didYouMean(first, COMMANDS.keys()) ||
    `To check that path, use: ${PROGRAM} check ${first}. `;
  throw new CannotRun(`Unknown command ${quote(first)}. ${suggestion}See ${PROGRAM} --help.`);
}

async function dispatch(args: string[]): Promise<number> {
  if (args[0] === "--version" || args[0] === "-V") {
    print(`${PROGRAM} ${manifest.version}\n`);
    return EXIT.ok;
  }
  if (args[0] === "--help" || args[0] === "-h" || (args[0] === "help" && args.length === 1)) {
    print(overview());
    return EXIT.ok;
  }
  const [name, rest] = route(args);
  const { default: command } = await COMMANDS.get(name)![1]();
  const call = readArguments(command, rest);
  if (call) return await command.run(call.values, call.positionals);
  print(helpOf(command));
  return EXIT.ok;
}

function explain(error: unknown): string {
  if (error instanceof CannotRun) return error.message;
  if (missingPermission(error)) return cannot("go on", error).message;
  return `Internal error: ${messageOf(error)}. Please report it, with the command and the files.`;
}

/** Runs the program and exits. It exits outright, since a stuck worker would keep it alive. */
export async function main(args: string[] = process.argv.slice(2)): Promise<never> {
  // The formats package logs a stack trace for each host name that it rightly rejects.
  divertConsole(() => {});
  const code = await dispatch(args).catch((error) => {
    printError(`error: ${explain(error)}\n`);
    return EXIT.cannotRun;
  });
  process.exit(code);
}
