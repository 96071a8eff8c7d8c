import type { KnownFailure } from "../format/types.generated.ts";
import { FAILURE_KINDS, type FailureKind } from "../harness/failure_kind.ts";
import type { Item } from "../harness/judge.ts";
import { listed, Selector, type Way } from "./selector.ts";

/** The values of `fails` in a selector, or nothing if some alternative of it has none. */
function statedKinds({ written, anyOf }: Selector): FailureKind[] | undefined {
  if (written.fails) return listed(written.fails);
  const kinds = anyOf?.map(statedKinds);
  return kinds?.every((some) => some !== undefined) ? [...new Set(kinds.flat())] : undefined;
}

/** An entry of a known-failures file. */
export class Entry extends Selector {
  declare readonly written: KnownFailure;
  /** Whether it has `fails`. An entry without it, as in version 1, excuses any way of failing. */
  readonly statesKinds: boolean;
  /** The ways of failing that it may excuse. */
  readonly kinds: readonly FailureKind[];
  /** If it has these, only the tests that they select must fail. Others that it covers may pass. */
  readonly mustFail: readonly Selector[] | undefined;

  constructor(written: KnownFailure) {
    super(written);
    const kinds = statedKinds(this);
    this.statesKinds = kinds !== undefined;
    this.kinds = kinds ?? FAILURE_KINDS;
    this.mustFail = written.mustFail?.map((part) => new Selector(part));
  }

  /** Whether the entry's `except`, `dialect` or `validityOnly` rules out a failure. */
  leavesOut(item: Item, way: Way): boolean {
    return !this.coversDialect(item.dialect) ||
      (this.written.validityOnly ?? way.validityOnly) !== way.validityOnly ||
      this.except.some((part) => part.covers(item, way));
  }

  /** Whether a pass of this item is unexpected, provided that the entry covers it. */
  insistsOn(item: Item): boolean {
    return this.mustFail?.some((part) => part.covers(item)) ?? true;
  }
}
