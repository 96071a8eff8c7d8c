// The list of commands, and the help that introduces them.

import { type Command, PROGRAM } from "./command.ts";
import { twoColumns } from "./help_layout.ts";

interface ListedCommand {
  summary: string;
  /** A command's code is loaded only when it is used. */
  load(): Promise<{ default: Command }>;
}

export const COMMANDS: ReadonlyMap<string, ListedCommand> = new Map(Object.entries({
  "check": {
    summary: "Find mistakes in test files. This is the default command.",
    load: () => import("./check.ts"),
  },
  "init-adapter": {
    summary: "Write an adapter, from which to connect your implementation.",
    load: () => import("./init_adapter.ts"),
  },
  "smoke": {
    summary: "Check that a new adapter is connected correctly.",
    load: () => import("./smoke.ts"),
  },
  "run": {
    summary: "Run tests against an implementation. --adapter implies it.",
    load: () => import("./run.ts"),
  },
  "fuzz": {
    summary: "Search an implementation for bugs with generated cases.",
    load: () => import("./fuzz.ts"),
  },
  "explain": {
    summary:
      "Show the right result for a schema and an instance, or shrink a bug report to a small case.",
    load: () => import("./explain.ts"),
  },
  "compare": {
    summary: "Show the reports of several runs side by side.",
    load: () => import("./compare.ts"),
  },
  "new": {
    summary: "Write a complete case from a schema and instances.",
    load: () => import("./new.ts"),
  },
  "record": {
    summary: 'Fill in the assertions that lack "expected".',
    load: () => import("./record.ts"),
  },
  "migrate": {
    summary: "Convert test files from the older formats.",
    load: () => import("./migrate.ts"),
  },
  "coverage": {
    summary: "Show what a suite tests, and which bugs it would miss.",
    load: () => import("./coverage.ts"),
  },
}));

/** What `--help` prints without a command. */
export function overview(): string {
  return `Usage: ${PROGRAM} [command] [options] [paths…]

Checks, writes and runs JSON Schema annotation tests.

Commands:
${twoColumns([...COMMANDS].map(([name, { summary }]) => [name, summary]))}

Options:
  --help        Show this help. After a command, show the help of that command.
  --version     Show the version.

Examples:
  ${PROGRAM} check annotations/tests
  ${PROGRAM} --adapter hyperjump
  ${PROGRAM} --adapter ./my_adapter.ts --dialect 2020-12
  ${PROGRAM} --adapter-command "python3 harness.py"

Exit codes:
  0    No problem was found.
  1    The test files or the implementation are wrong.
  2    The command could not run.
  130  The command was interrupted.
`;
}
