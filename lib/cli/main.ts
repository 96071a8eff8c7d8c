import process from "node:process";
import manifest from "../../deno.json" with { type: "json" };
import { divertConsole } from "../adapters/divert_console.ts";
import { cannot, CannotRun, errorMessage, missingPermission } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import { EXIT, helpText, PROGRAM, readArguments } from "./command.ts";
import { COMMANDS, overview } from "./commands.ts";
import { print, printError } from "./terminal.ts";

/**
 * Picks the command from the arguments. Returns its name and the arguments that are left for it.
 */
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
  const { default: command } = await COMMANDS.get(name)!.load();
  const call = readArguments(command, rest);
  if (!call) {
    print(helpText(command));
    return EXIT.ok;
  }
  const { values, positionals } = call;
  if (typeof values.output === "string" || typeof values.log === "string") {
    const { guardOutputs } = await import("./output_guard.ts");
    guardOutputs(command.flags, values, positionals);
  }
  return await command.run(values, positionals);
}

function describeError(error: unknown): string {
  if (error instanceof CannotRun) return error.message;
  if (missingPermission(error)) return cannot("go on", error).message;
  return `Internal error: ${
    errorMessage(error)
  }. Please report it, with the command and the files.`;
}

/** Runs the program and exits. It does not wait, because a stuck worker would keep it alive. */
export async function main(args: string[] = process.argv.slice(2)): Promise<never> {
  // The formats package logs a stack trace for each host name that it rightly rejects.
  divertConsole(() => {});
  const code = await dispatch(args).catch((error) => {
    printError(`error: ${describeError(error)}\n`);
    return EXIT.cannotRun;
  });
  process.exit(code);
}
