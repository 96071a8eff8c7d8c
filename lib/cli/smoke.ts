import { join } from "shlex";
import { CannotRun } from "../system/errors.ts";
import { quote } from "../system/text.ts";
import { selectDialects } from "../harness/select.ts";
import { hasAdapterFault, smoke, type SmokeResult } from "../smoke/smoke.ts";
import { smokeReport } from "../report/smoke.ts";
import { ADAPTER_FLAGS, withImplementation } from "./adapter_flags.ts";
import { defineCommand, EXIT, PROGRAM } from "./command.ts";
import { outputStyle, print } from "./terminal.ts";

/** The command that runs the suite with the same flags, other than `--log`. */
function runCommand({ log: _, ...values }: Readonly<Record<string, unknown>>): string {
  const words = Object.entries(values).flatMap(([name, given]) =>
    [given].flat().flatMap((value) => [`--${name}`, ...typeof value === "string" ? [value] : []])
  );
  return join([PROGRAM, "run", ...words]);
}

export default defineCommand({
  usage: "smoke (--adapter NAME|MODULE | --adapter-command CMD) [options]",
  description:
    "Tries a new adapter on a few small cases. It tells the adapter's mistakes from what the\n" +
    "library lacks or gets wrong, and exits 1 only for the adapter's.",
  flags: {
    ...ADAPTER_FLAGS,
    dialect: {
      value: "NAME",
      repeats: true,
      help: "Try only this dialect, such as 7 or 2020-12. The default is every dialect that the " +
        "adapter declares.",
    },
    "values-only": {
      help:
        "Compare only the values of annotations. For a library that reports no schema locations.",
    },
  },
  examples: ["smoke --adapter ./adapter.ts", 'smoke --adapter-command "python3 harness.py"'],
  run(values, [path]) {
    if (path !== undefined) {
      throw new CannotRun(`smoke has its own cases and takes no path. Remove ${quote(path)}.`);
    }
    return withImplementation(values, async ({ implementation, signal }) => {
      const results: SmokeResult[] = [];
      for (const dialect of selectDialects(implementation, values.dialect)) {
        results.push(await smoke(implementation, dialect, { valuesOnly: values["values-only"] }));
      }
      if (signal.aborted) return EXIT.interrupted;
      print(smokeReport(implementation, results, runCommand(values), outputStyle()));
      return results.some(hasAdapterFault) ? EXIT.fault : EXIT.ok;
    });
  },
});
