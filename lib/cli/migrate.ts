import { migrate } from "../authoring/migrate.ts";
import { defineCommand } from "./command.ts";
import { rewriteFiles } from "./rewrite_files.ts";
import { DEFAULT_PATH, DRY_RUN } from "./test_files.ts";

export default defineCommand({
  usage: "migrate [options] [paths…]",
  description:
    'Converts test files from two older formats: one in which "expected" is an array, and one with "subjects" in place of "tests". ' +
    `Files are rewritten in place; the default is ./${DEFAULT_PATH}.`,
  flags: DRY_RUN,
  examples: ["migrate old-tests/", "migrate --dry-run old-tests/title.json"],
  run: (values, paths) =>
    rewriteFiles(paths, {
      rewrite: migrate,
      verb: ["migrate", "Migrated"],
      dryRun: values["dry-run"],
    }),
});
