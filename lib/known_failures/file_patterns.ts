// Matches the `file` of an entry with test files, whichever path the run was given.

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
