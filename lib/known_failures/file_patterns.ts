// How the `file` of an entry meets a test file. It must not depend on which path a run names.

import type { FoundFile } from "../json/files.ts";
import { fileMatcher } from "../harness/patterns.ts";
import { absolutePath, bundledNamesakes, withoutOptional } from "./bundled.ts";

export type NamedFile = Pick<FoundFile, "file" | "name">;

/** The path of a file from the searched folder's own name down. */
export function nameWithFolder({ file, name }: NamedFile): string {
  return absolutePath(file).split("/").slice(-name.split("/").length - 1).join("/");
}

/**
 * Matches like `--file`, and also the searched folder itself. A pattern that ends in `/` matches a
 * folder anywhere above the file. A bundled file also goes by its name in the suite, with or
 * without `optional/`.
 */
export function entryFileMatcher(pattern: string): (file: NamedFile) => boolean {
  const [matchesOwn, matchesBundled] = [fileMatcher(pattern), fileMatcher(pattern)];
  const known = new Map<string, boolean>();

  function matches(found: NamedFile): boolean {
    const { file } = found;
    const name = pattern.endsWith("/") ? absolutePath(file) : nameWithFolder(found);
    if (matchesOwn({ file, name })) return true;
    return bundledNamesakes(file).filter((name) => absolutePath(file).endsWith(`/${name}`))
      .flatMap((name) => [name, withoutOptional(name)])
      .some((name) => matchesBundled({ file: `/annotations/tests/${name}`, name }));
  }

  return (found) => {
    if (!known.has(found.file)) known.set(found.file, matches(found));
    return known.get(found.file)!;
  };
}

/** The folder that a pattern is confined to, or nothing if it may match a file in any. */
export function folderOfPattern(pattern: string): string | undefined {
  const fixed = pattern.replace(/^\.\//, "").replace(/(?<!\\)[*?[{].*$/, "");
  return fixed.includes("/") ? fixed.slice(0, fixed.lastIndexOf("/")) : undefined;
}
