import { record } from "../authoring/record.ts";
import { defineCommand } from "./command.ts";
import { rewriteFiles } from "./rewrite_files.ts";
import { DEFAULT_PATH, DRY_RUN } from "./test_files.ts";

export default defineCommand({
  usage: "record [options] [paths…]",
  description:
    'Fills in each assertion that lacks "expected" with the annotations that the specification requires. ' +
    `Files are rewritten in place; the default is ./${DEFAULT_PATH}.`,
  flags: {
    update: { help: 'Also overwrite each "expected" that is wrong.' },
    ...DRY_RUN,
  },
  examples: ["record tests/new.json", "record --update --dry-run tests/"],
  run: (values, paths) =>
    rewriteFiles(paths, {
      rewrite: (source) => record(source, { update: values.update }),
      verb: ["record", "Recorded"],
      dryRun: values["dry-run"],
      showDiff: true,
    }),
});
