import { member, type Path, valueAt } from "../../json/json.ts";
import type { Source } from "../../json/source.ts";
import { CASES_PATH, claimedReleases } from "../../harness/layout.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import { itemPaths } from "../parts.ts";
import type { Rule, RuleFinding } from "../rule.ts";

/** The parts that have the description of an earlier one in some release. */
function* repeats(
  source: Source,
  kind: "case" | "test",
  paths: readonly Path[],
  releasesOf: (path: Path) => readonly number[],
): Generator<RuleFinding> {
  const descriptions = paths.map((path) => member(valueAt(source.value, path), "description"));
  if (new Set(descriptions).size === paths.length) return;
  const seen = new Map<string, Map<number, Path>>();
  for (const [i, path] of paths.entries()) {
    const description = descriptions[i];
    if (typeof description !== "string") continue;
    const earlier = seen.get(description) ?? new Map<number, Path>();
    seen.set(description, earlier);
    const releases = releasesOf(path);
    const namesake = releases.map((release) => earlier.get(release)).find((found) => found);
    if (!namesake) {
      for (const release of releases) earlier.set(release, path);
      continue;
    }
    const overlap = kind === "case" && !Array.isArray(source.value)
      ? ", and runs in some of the same drafts"
      : "";
    yield {
      path: [...path, "description"],
      message: `The ${kind} on line ${source.lineAt(namesake)} has the same description${overlap}.`,
      hint:
        `Say what sets this ${kind} apart: test runners name and skip tests by their descriptions.`,
    };
  }
}

export const duplicateDescription: Rule<FileUnderCheck> = {
  name: "duplicate-description",
  severity: "error",
  *check({ source, layout }) {
    const cases = itemPaths(source, CASES_PATH[layout]);
    const releasesOf = (path: Path): number[] =>
      claimedReleases(layout, valueAt(source.value, [...path, "compatibility"])) ?? [];
    yield* repeats(source, "case", cases, releasesOf);
    // An annotation test needs no description: it has its number.
    for (const path of layout === "annotation" ? [] : cases) {
      const releases = releasesOf(path);
      yield* repeats(source, "test", itemPaths(source, [...path, "tests"]), () => releases);
    }
  },
};
