import { CannotRun } from "../system/errors.ts";
import { quote } from "../system/text.ts";
import { selectDialects } from "../harness/select.ts";
import { smoke, type SmokeResult } from "../smoke/smoke.ts";
import { smokeReport } from "../report/smoke.ts";
import { ADAPTER_FLAGS, withImplementation } from "./adapter_flags.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print } from "./terminal.ts";

export default defineCommand({
  usage: "smoke (--adapter NAME|MODULE | --adapter-command CMD) [options]",
  description:
    "Tries a few small cases, and says what a new adapter gets wrong and how to mend it.",
  flags: {
    ...ADAPTER_FLAGS,
    dialect: {
      value: "NAME",
      repeats: true,
      help: "The default is all that the adapter declares.",
    },
    "values-only": { help: "Compare values but not schema locations." },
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
      print(smokeReport(implementation, results, outputStyle()));
      return results.some(({ findings }) => findings.length > 0) ? EXIT.fault : EXIT.ok;
    });
  },
});
