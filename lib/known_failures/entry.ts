import type { KnownFailure } from "../format/types.generated.ts";
import type { Symptom } from "../diagnosis/causes/mod.ts";
import { FAILURE_KINDS, type FailureKind } from "../harness/failure_kind.ts";
import { listed, Selector } from "./selector.ts";

function kindsOf({ written, anyOf }: Selector): FailureKind[] | undefined {
  if (written.fails) return listed(written.fails);
  const kinds = anyOf?.map(kindsOf);
  return kinds?.every((some) => some !== undefined) ? [...new Set(kinds.flat())] : undefined;
}

/** An entry of a known-failures file. */
export class Entry extends Selector {
  declare readonly written: KnownFailure;

  constructor(written: KnownFailure) {
    super(written);
  }

  /** Whether it says how its results fail. One that does not, as in version 1, excuses any way. */
  get saysHow(): boolean {
    return kindsOf(this) !== undefined;
  }

  /** The ways of failing that it may excuse. */
  get kinds(): readonly FailureKind[] {
    return kindsOf(this) ?? FAILURE_KINDS;
  }

  /** The patterns of the files to which it points. */
  get files(): string[] {
    return this.branches.flatMap(({ written }) => listed(written.file) ?? []);
  }

  /** Whether it can recognise its bug in a case that it has never seen. */
  get describesBug(): boolean {
    return this.describesSome();
  }

  /** Whether a symptom is of its bug, in whatever file or case it shows. */
  explains({ fails, message, keyword, dialect, traits }: Symptom): boolean {
    const messages = message === undefined ? undefined : [message];
    return this.describes(keyword, dialect, { fails, messages, traits: () => traits });
  }
}
