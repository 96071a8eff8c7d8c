import { resolve, sep } from "node:path";
import { applyEdits, changeChildren } from "../format/edits.ts";
import { CannotRun } from "../format/errors.ts";
import { groupBy } from "../format/group_by.ts";
import type { Source } from "../format/source.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { type Item, itemsOf } from "./known_failures.ts";
import type { LoadedCase } from "./load.ts";
import { fileMatcher, literalPath, literalPattern } from "./patterns.ts";
import type { Run } from "./run.ts";
import { loadedFile } from "./select.ts";

export const UNEXPLAINED = "Not yet explained.";

type Selector = Pick<KnownFailure, "test" | "keyword" | "location">;

/** Ever narrower ways to tell the results of one case and dialect apart. */
const NARROWINGS: readonly ((item: Item) => Selector)[] = [
  ({ case: one, test }) => {
    const isUnique = one.tests.every((other) =>
      other === test || other.description !== test.description
    );
    const isNamed = test.description !== `test ${test.number}` && !/^\d+$/.test(test.description);
    return { test: isUnique && isNamed ? literalPattern(test.description) : test.number };
  },
  ({ check }) => ({ keyword: check.assertion?.keyword }),
  ({ check }) => ({ location: check.assertion?.location }),
];

/** The fewest selectors that cover the wanted items among `items`, and no others. */
function cover(
  items: readonly Item[],
  wanted: ReadonlySet<Item>,
  selector: Selector = {},
  depth = 0,
): Selector[] {
  if (!items.some((item) => wanted.has(item))) return [];
  const narrow = NARROWINGS[depth];
  if (!narrow || items.every((item) => wanted.has(item))) return [selector];
  return [...groupBy(items, (item) => JSON.stringify(narrow(item))).values()]
    .flatMap((some) => cover(some, wanted, { ...selector, ...narrow(some[0]!) }, depth + 1));
}

/** The file's name, with as many folders before it as set it apart from its namesakes' files. */
function fileSelector({ file, name }: LoadedCase, namesakes: readonly LoadedCase[]): string {
  const others = namesakes.filter((other) => other.file !== file);
  const steps = resolve(file).split(sep);
  const tails = steps.map((_, i) => literalPath(steps.slice(-i - 1).join("/")))
    .slice(name.split("/").length - 1);
  return tails.find((tail) => !others.some(fileMatcher(tail))) ?? literalPath(name);
}

/** `items` are all those of one description in one file. */
function entriesFor(
  file: string,
  items: readonly Item[],
  wanted: ReadonlySet<Item>,
  reason: string,
): KnownFailure[] {
  const byDialect = groupBy(items, ({ dialect }) => dialect.name);
  const selectors = [...byDialect].flatMap(([dialect, some]) =>
    cover(some, wanted).map((selector) => ({ dialect, selector }))
  );
  const { description } = items[0]!.case;
  return [...groupBy(selectors, ({ selector }) => JSON.stringify(selector)).values()].map(
    (same) => {
      const dialects = same.map(({ dialect }) => dialect);
      // Files of the same name and content lie in each dialect's folder of validation tests.
      const needsDialect = dialects.length < byDialect.size || items[0]!.case.kind === "validation";
      const dialect = !needsDialect ? undefined : dialects.length > 1 ? dialects : dialects[0];
      return {
        file,
        case: literalPattern(description),
        ...same[0]!.selector,
        dialect,
        reason,
      };
    },
  );
}

/**
 * The text of a known-failures file that agrees with a finished run. Entries that are still right,
 * or are about tests outside the run, stay as written. One that covers a pass gives way to
 * narrower ones with the same reason.
 */
export function updatedKnownFailures(source: Source, run: Run): string {
  const untried = run.judged.find(({ verdict }) => verdict.notRun);
  if (untried) {
    throw new CannotRun(
      `Cannot update ${source.file}, since some tests were never tried. ${untried.verdict.message}`,
    );
  }
  const tooWide = new Set(
    run.judged.filter(({ verdict }) => verdict.status === "passed").flatMap((one) =>
      run.entriesCovering(one)
    ),
  );
  const dropped = new Set([...run.staleEntries(), ...tooWide]);
  const judgedByCase = groupBy(run.judged, (one) => one.case);
  // An entry that gives way may also have covered files that the filters leave out.
  const { selection } = run.suite;
  const cases = selection.found.flatMap((one) => loadedFile(selection, one).cases);
  const byDescription = groupBy(cases, ({ description }) => description);

  const additions = [
    ...groupBy(cases, ({ file, description }) => `${file}\n${description}`).values(),
  ].flatMap((twins) => {
    const first = twins[0]!;
    const entries = run.entries.filter((entry) => entry.coversCase(first));
    const file = (): string => fileSelector(first, byDescription.get(first.description)!);
    const ran = twins.flatMap((one) => judgedByCase.get(one) ?? []);
    const statuses = new Map<Item, string>(ran.map((one) => [one, one.verdict.status]));
    const leftOut = twins.flatMap(itemsOf).filter((item) =>
      run.declared.includes(item.dialect) &&
      !ran.some(({ check, dialect }) => check === item.check && dialect === item.dialect)
    );
    const items = [...ran.filter(({ verdict }) => verdict.status !== "skipped"), ...leftOut];
    const reasonFor = (item: Item): string | undefined => {
      const covering = entries.filter((entry) => entry.covers(item));
      if (statuses.get(item) === "passed" || covering.some((entry) => !dropped.has(entry))) {
        return undefined;
      }
      return covering[0]?.written.reason ?? (statuses.has(item) ? UNEXPLAINED : undefined);
    };
    return [...groupBy(items, reasonFor)]
      .flatMap(([reason, wanted]) =>
        reason === undefined ? [] : entriesFor(file(), items, new Set(wanted), reason)
      );
  });

  const list = source.nodeAt(["knownFailures"]);
  const remove = list.children!.filter((_, i) => dropped.has(run.entries[i]!));
  if (remove.length + additions.length === 0) return source.text;
  return applyEdits(source.text, [
    changeChildren(source, list, { remove, add: additions.map((value) => ({ value })) }),
  ]);
}
