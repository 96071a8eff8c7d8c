// Writes selectors that name cases and tests, for results that no traits tell from others.

import { dirname, relative, resolve, sep } from "node:path";
import { DIALECTS } from "../format/dialects.ts";
import type { Selector as Written } from "../format/types.generated.ts";
import { groupBy } from "../system/group_by.ts";
import type { Item } from "../harness/judge.ts";
import type { LoadedCase } from "../harness/load.ts";
import { literalPath, literalPattern } from "../harness/patterns.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { absolutePath, findBundledFile, withoutOptional } from "./bundled.ts";
import { nameWithFolder } from "./file_patterns.ts";
import { Selector } from "./selector.ts";
import { joinSelectors, oneOrMany } from "./shorten.ts";

/** A test's description, or its number if the description would match other tests too. */
function nameTest({ case: { tests }, test }: Item): string | number {
  const isUnique = tests.every((other) =>
    other.number === test.number || other.description !== test.description
  );
  const isNamed = test.description !== `test ${test.number}` && !/^\d+$/.test(test.description);
  return isUnique && isNamed ? literalPattern(test.description) : test.number;
}

/** The path of a case's file, in a form that is the same on every machine. */
function portablePath(testCase: LoadedCase, listFile: string): string {
  const bundled = findBundledFile(testCase);
  const path = absolutePath(testCase.file);
  // A copy of an older suite may have the case where it was before it became optional.
  if (bundled !== undefined) {
    return path.endsWith(`/${bundled}`) ? bundled : withoutOptional(bundled);
  }
  const isBelow = (folder: string, file: string): boolean =>
    absolutePath(file).startsWith(`${absolutePath(folder)}/`);
  const base = isBelow(".", listFile) ? resolve() : dirname(resolve(listFile));
  return isBelow(base, path) ? relative(base, path).replaceAll(sep, "/") : nameWithFolder(testCase);
}

/** The selectors that name an item, widest first. A bundled case usually needs no file. */
function namesFor(item: Item, listFile: string): Written[] {
  const suite = findBundledFile(item.case) === undefined ? undefined : "bundled" as const;
  const file = literalPath(portablePath(item.case, listFile));
  const inCase = {
    suite,
    file: suite ? undefined : file,
    case: literalPattern(item.case.description),
  };
  const inTest = { ...inCase, test: nameTest(item) };
  // The case's name would cover its other tests too, should they come to fail in the same way.
  if (isSchemaTest(item)) return [inTest];
  const { keyword, location } = item.check.assertion ?? {};
  const inAssertion = { ...inTest, keyword, location };
  return [inCase, inTest, { ...inTest, location }, inAssertion, { ...inAssertion, file }];
}

/** The selectors that name the tests of these items. */
export function selectTests(items: readonly Item[], listFile: string): Written[] {
  return items.map((item) => ({ ...namesFor(item, listFile)[0], test: nameTest(item) }));
}

function filterCovered(written: Written, items: readonly Item[]): Item[] {
  const selector = new Selector(written);
  return items.filter((item) => selector.covers(item));
}

/** The widest selectors that name every item of `wanted` and none of `unwanted`. */
export function selectByName(
  wanted: readonly Item[],
  unwanted: readonly Item[],
  listFile: string,
): Written[] {
  const names = new Map(wanted.map((item) => [item, namesFor(item, listFile)]));

  function select(items: readonly Item[], others: readonly Item[], depth: number): Written[] {
    const groups = groupBy(items, (item) => JSON.stringify(names.get(item)![depth]));
    return [...groups.values()].flatMap((group) => {
      const [name, narrower] = names.get(group[0]!)!.slice(depth);
      const caught = filterCovered(name!, others);
      const dialects = DIALECTS.filter((dialect) => group.some((item) => item.dialect === dialect));
      const left = caught.filter(({ dialect }) => dialects.includes(dialect));
      if (left.length > 0 && narrower) return select(group, caught, depth + 1);
      const dialect = left.length < caught.length
        ? oneOrMany(dialects.map(({ name }) => name))
        : undefined;
      // A file's path also matches longer paths that end in it.
      const except = [
        ...new Set(left.map((item) => literalPath(portablePath(item.case, listFile)))),
      ]
        .map((file) => ({ file })).filter((other) => filterCovered(other, group).length === 0);
      return [{ ...name, dialect, except: except.length > 0 ? except : undefined }];
    });
  }

  return joinSelectors(select(wanted, unwanted, 0));
}
