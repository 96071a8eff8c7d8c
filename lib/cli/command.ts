import { parseArgs } from "node:util";
import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { list, quote } from "../system/text.ts";
import { twoColumns, wrapExample, wrapProse, wrapUsage } from "./help_layout.ts";

export const PROGRAM = "annotation-tests";

/** The exit codes. `fault` means that the files or the implementation are wrong. */
export const EXIT = { ok: 0, fault: 1, cannotRun: 2, interrupted: 130 } as const;

interface Flag {
  /**
   * What the value is called in the help. A flag without one is a switch. `--output` and
   * `--log` refuse to overwrite a file that is given as FILE, DIR, MODULE or CMD.
   */
  value?: string;
  repeats?: true;
  choices?: readonly string[];
  /** The error message for this flag without a value. */
  whenBare?: string;
  help: string;
}

export type Flags = Readonly<Record<string, Flag>>;

export type Values<F extends Flags> = {
  [K in keyof F]?: F[K] extends { repeats: true } ? string[]
    : F[K] extends { value: string } ? string
    : boolean;
};

export interface Command<F extends Flags = Flags> {
  /** The usage line, without the program's name. */
  usage: string;
  description: string;
  flags: F;
  examples: readonly string[];
  /** Resolves to the exit code. */
  run(values: Values<F>, positionals: string[]): number | Promise<number>;
}

/** Checks the type of the values that `run` takes against the command's flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as Command;
}

/** What `--help` prints for a command. */
export function helpText({ usage, description, flags, examples }: Command): string {
  const rows = Object.entries({ ...flags, help: { help: "Show this help." } } as Flags).map(
    ([name, flag]) => {
      const notes = [
        flag.help,
        flag.choices && flag.choices.length > 1 && `One of ${flag.choices.join(", ")}.`,
        flag.repeats && "May be repeated.",
      ];
      return [`--${name} ${flag.value ?? ""}`, notes.filter(Boolean).join(" ")] as const;
    },
  );
  return [
    wrapUsage(`Usage: ${PROGRAM} ${usage}`),
    wrapProse(description),
    `Options:\n${twoColumns(rows)}`,
    `Examples:\n${examples.map((example) => wrapExample(`${PROGRAM} ${example}`)).join("\n")}\n`,
  ].join("\n\n");
}

/** Reads a command's arguments. Returns undefined when help is asked for. */
export function readArguments(
  { flags, usage }: Command,
  args: string[],
): { values: Values<Flags>; positionals: string[] } | undefined {
  const options = Object.fromEntries(
    Object.entries(flags).map((
      [name, { value }],
    ) => [name, { type: value ? "string" as const : "boolean" as const }]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  if (
    given.some(({ name, value, inlineValue }) =>
      name === "help" || name === "h" || (value === "--help" && !inlineValue)
    )
  ) {
    return undefined;
  }
  const seeHelp = `See ${PROGRAM} ${usage.split(" ")[0]} --help.`;
  const values: Record<string, unknown> = {};
  for (const { name, rawName, value, inlineValue } of given) {
    const flag = Object.hasOwn(flags, name) ? flags[name]! : undefined;
    if (!flag) {
      const suggestion = didYouMean(rawName, Object.keys(flags).map((known) => `--${known}`));
      throw new CannotRun(`Unknown option ${rawName}. ${suggestion}${seeHelp}`);
    }
    if (!flag.value) {
      if (value !== undefined) throw new CannotRun(`${rawName} takes no value. ${seeHelp}`);
      values[name] = true;
      continue;
    }
    if (value === undefined || (!inlineValue && value.startsWith("--"))) {
      throw new CannotRun(
        flag.whenBare ?? `${rawName} needs a value: ${rawName} ${flag.value}. ${seeHelp}`,
      );
    }
    if (flag.choices && !flag.choices.includes(value)) {
      throw new CannotRun(
        `${rawName} cannot be ${quote(value)}. ${didYouMean(value, flag.choices)}Use ${
          list(flag.choices, "or")
        }.`,
      );
    }
    if (!flag.repeats && name in values) {
      throw new CannotRun(`${rawName} is given twice. ${seeHelp}`);
    }
    values[name] = flag.repeats ? [...values[name] as string[] ?? [], value] : value;
  }
  return { values: values as Values<Flags>, positionals };
}
