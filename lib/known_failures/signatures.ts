// The `signatures` of an entry: what the smallest cases of its bug have in common. They select no
// result. `run` and `fuzz` compare them with the smallest case of a failure that they have shrunk.

import type {
  KnownFailure,
  ListedSignature,
  Selector as Written,
} from "../format/types.generated.ts";
import { groupBy } from "../system/group_by.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import type { ItemWay } from "./choose_traits.ts";
import type { RunScope } from "./scope.ts";
import { oneOrMany, tidy } from "./shorten.ts";

/** The fields of a signature that say which failures belong to the bug. */
export function conditionsIn({ signature: { keyword, when } }: Diagnosis): Written {
  return {
    keyword: keyword && oneOrMany(keyword),
    when: when.length > 0 ? oneOrMany(when) : undefined,
  };
}

/**
 * The signatures of some diagnoses, as a list has them. One without conditions is left out. The
 * second argument is any failure of their bug.
 */
export function writeSignatures(
  diagnoses: readonly Diagnosis[],
  { way }: ItemWay,
  scope: RunScope,
): ListedSignature[] {
  return diagnoses.flatMap((diagnosis) => {
    const { signature: { fails, message, dialect }, isRepeated, isComplete } = diagnosis;
    const { keyword, when } = conditionsIn(diagnosis);
    const dialects = scope.dialects.filter(({ name }) => dialect?.includes(name) ?? true);
    if (!isRepeated || !isComplete || !(keyword ?? when ?? message)) return [];
    return tidy({
      validityOnly: way.validityOnly || undefined,
      fails: oneOrMany(fails),
      message,
      keyword,
      when,
      dialect: scope.nameDialects(dialects),
    });
  });
}

/** The signatures of an entry, each with the entry's `dialect` and `validityOnly` if it has none. */
export function listSignatures(
  { signatures = [], dialect, validityOnly }: KnownFailure,
): ListedSignature[] {
  return signatures.map((signature) => tidy({ dialect, validityOnly, ...signature }));
}

/** An entry with these signatures, each once, and without the fields that they take from it. */
export function withSignatures(
  entry: KnownFailure,
  signatures: readonly ListedSignature[],
): KnownFailure {
  const shortened = signatures.map(({ dialect, validityOnly, ...rest }) =>
    tidy({
      ...rest,
      dialect: `${dialect}` === `${entry.dialect}` ? undefined : dialect,
      validityOnly: validityOnly === entry.validityOnly ? undefined : validityOnly,
    })
  );
  const distinct = [...groupBy(shortened, (signature) => JSON.stringify(signature)).values()];
  return tidy({
    ...entry,
    signatures: distinct.length > 0 ? distinct.map(([first]) => first!) : undefined,
  });
}
