// `check --fix` for one file.

import { type CheckedFile, checkSource } from "../check/check_source.ts";
import type { CheckOptions } from "../check/file_options.ts";
import { fixSource } from "../check/fix.ts";
import type { FoundFile } from "../json/files.ts";
import { retryingOnChange, save } from "./save.ts";
import { printError } from "./terminal.ts";
import { formatDiff } from "./test_files.ts";

/** Fixes what can be fixed in a file and saves it. Returns the problems that remain. */
export function fixFile(found: FoundFile, options: CheckOptions): Promise<CheckedFile> {
  return retryingOnChange(async () => {
    const original = found.read();
    const { source, checked } = await fixSource(original, options);
    if (source === original) return checked;
    await save(original, source.text);
    printError(`Fixed ${original.file}\n`);
    return checked;
  });
}

/** Shows the diff that `fixFile` would make, and gives the problems of the file as it is. */
export async function previewFix(
  found: FoundFile,
  options: CheckOptions,
  show: (diff: string) => void,
): Promise<CheckedFile> {
  const original = found.read();
  const { source, checked } = await fixSource(original, options);
  if (source === original) return checked;
  show(await formatDiff(original, source.text));
  return await checkSource(original, options);
}
