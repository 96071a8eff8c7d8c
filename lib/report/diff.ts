import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { printableLines } from "../system/text.ts";

/** A unified diff that is safe to print; nothing when the texts are the same. */
export function unifiedDiff(file: string, before: string, after: string): string {
  if (before === after) return "";
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY, timeout: 5_000 };
  const patch = createTwoFilesPatch(file, file, before, after, undefined, undefined, options);
  return printableLines(patch ?? `${file} changes in too many places to show.\n`);
}
