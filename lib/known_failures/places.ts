// Writes the shortest selectors that tell some results from others.

import { relative, sep } from "node:path";
import { DIALECTS } from "../format/dialects.ts";
import { groupBy } from "../system/group_by.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import type { Item } from "../harness/judge.ts";
import type { LoadedCase } from "../harness/load.ts";
import { literalPath, literalPattern } from "../harness/patterns.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { absolutePath, bundledFileOf, withoutOptional } from "./bundled.ts";
import { nameWithFolder } from "./file_patterns.ts";
import { contains, homeOf } from "./neighbours.ts";
import { Selector } from "./selector.ts";
import { joined, oneOrMany, union } from "./shorten.ts";
import type { Survey } from "./survey.ts";

/** From the widest place that a selector may name to the narrowest. */
const LEVELS = ["root", "folder", "file", "case", "test", "keyword", "location"] as const;

export type Level = typeof LEVELS[number];

function testOf({ case: { tests }, test }: Item): string | number {
  const isUnique = tests.every((other) => other === test || other.description !== test.description);
  const isNamed = test.description !== `test ${test.number}` && !/^\d+$/.test(test.description);
  return isUnique && isNamed ? literalPattern(test.description) : test.number;
}

/** A file's name also matches its namesakes in deeper folders, so an exception may need its own. */
const MAX_NESTING = 4;

function coveredBy(selector: Written, items: readonly Item[]): Item[] {
  const matcher = new Selector(selector);
  return items.filter((item) => matcher.covers(item));
}

export class Places {
  readonly #home: string;

  constructor(readonly survey: Survey, listFile: string) {
    this.#home = homeOf(listFile);
  }

  /**
   * Selects `wanted` by places between two levels, less whatever of `unwanted` those hold. Where
   * the two cannot be told apart, as in cases of one name, `wanted` is selected all the same.
   */
  select(
    wanted: readonly Item[],
    unwanted: readonly Item[],
    widest: Level,
    narrowest: Level = "location",
  ): Written {
    const levels = LEVELS.slice(LEVELS.indexOf(widest), LEVELS.indexOf(narrowest) + 1);
    const selector = union(this.#cover(wanted, unwanted, levels));
    const except = this.#exceptions(selector, wanted, unwanted, MAX_NESTING);
    return except ? { ...selector, except } : selector;
  }

  /** The shortest selector of `wanted` without `unwanted`, which may name whole folders. */
  shortest(wanted: readonly Item[], unwanted: readonly Item[]): Written {
    const ranges: [Level, Level][] = [["root", "root"], ["root", "location"], ["root", "folder"], [
      "file",
      "file",
    ]];
    const lengthOf = (selector: Written): number => JSON.stringify(selector).length;
    return ranges.map((range) => this.select(wanted, unwanted, ...range))
      .filter((selector) => coveredBy(selector, unwanted).length === 0)
      .reduce(
        (best, next) => lengthOf(next) < lengthOf(best) ? next : best,
        this.select(wanted, unwanted, "file"),
      );
  }

  /** What to take out of a selector so that it covers `wanted` and nothing `unwanted`. */
  #exceptions(
    selector: Written,
    wanted: readonly Item[],
    unwanted: readonly Item[],
    nesting: number,
  ): Written[] | undefined {
    const caught = coveredBy(selector, unwanted);
    if (caught.length === 0 || nesting === 0) return undefined;
    const except = joined(this.#cover(caught, wanted, LEVELS))
      .map((place) => ({ ...place, except: this.#exceptions(place, caught, wanted, nesting - 1) }))
      .filter((place) => coveredBy(place, wanted).length === 0)
      .map((place) =>
        selector.suite && (place.file ?? place.dialect) ? { ...place, suite: undefined } : place
      );
    return except.length > 0 ? except : undefined;
  }

  /** The widest places that hold `wanted` and nothing `unwanted`, or else the narrowest. */
  #cover(wanted: readonly Item[], unwanted: readonly Item[], levels: readonly Level[]): Written[] {
    const ladders = new Map(wanted.map((item) => [item, this.#placesOf(item, levels)]));
    const placeOf = (item: Item, depth: number): Written =>
      ladders.get(item)![depth] ?? ladders.get(item)!.at(-1)!;

    const descend = (items: readonly Item[], others: readonly Item[], depth: number): Written[] =>
      [...groupBy(items, (item) => JSON.stringify(placeOf(item, depth))).values()].flatMap(
        (some) => {
          const place = placeOf(some[0]!, depth);
          const inside = coveredBy(place, others);
          const dialects = DIALECTS.filter((dialect) =>
            some.some((item) => item.dialect === dialect)
          );
          const clashes = inside.filter(({ dialect }) => dialects.includes(dialect));
          const hasNarrower = some.some((item) => depth + 1 < ladders.get(item)!.length);
          if (clashes.length > 0 && hasNarrower) return descend(some, inside, depth + 1);
          const dialect = oneOrMany(dialects.map(({ name }) => name));
          return [clashes.length < inside.length ? { ...place, dialect } : place];
        },
      );
    return descend(wanted, unwanted, 0);
  }

  /** The places that hold an item, widest first. */
  #placesOf(item: Item, levels: readonly Level[]): Written[] {
    const { suite, path, folders } = this.#fileOf(item.case);
    const file = { suite, file: literalPath(path) };
    const inCase = { ...file, case: literalPattern(item.case.description) };
    const inTest = { ...inCase, test: testOf(item) };
    // A wider place would cover the other tests of the case, should they come to fail likewise.
    if (isSchemaTest(item)) return [inTest];
    const { keyword, location } = item.check.assertion ?? {};
    const inFolders = folders.map((folder) => ({
      suite,
      file: folder ? `${literalPath(folder)}/` : undefined,
    }));
    const byLevel: Record<Level, Written[]> = {
      root: inFolders.slice(0, 1),
      folder: inFolders.slice(1),
      file: [file],
      case: [inCase],
      test: [inTest],
      keyword: [{ ...inTest, keyword }],
      location: [{ ...inTest, keyword, location }],
    };
    const places = levels.flatMap((level) => byLevel[level]);
    return places.length > 0 ? places : [file];
  }

  /** How to name a case's file on any machine, and the folders above it that the run searched. */
  #fileOf(testCase: LoadedCase): { suite?: "bundled"; path: string; folders: string[] } {
    const foldersOf = (path: string): string[] =>
      path.split("/").map((_, i, steps) => steps.slice(0, i).join("/"));
    const bundled = bundledFileOf(testCase);
    if (bundled !== undefined) {
      // A copy of an older suite may have the case where it was before it became optional.
      const path = absolutePath(testCase.file).endsWith(`/${bundled}`)
        ? bundled
        : withoutOptional(bundled);
      return { suite: "bundled", path, folders: foldersOf(path) };
    }
    const path = contains(this.#home, testCase.file)
      ? relative(this.#home, testCase.file).replaceAll(sep, "/")
      : nameWithFolder(testCase);
    const searched = this.survey.isInSearchedFolder(testCase) ? testCase.name.split("/").length : 0;
    return {
      path,
      folders: searched > 0
        ? foldersOf(path).slice(-searched).filter((folder) => folder !== "")
        : [],
    };
  }
}
