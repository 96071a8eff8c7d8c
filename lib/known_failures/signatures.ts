// The `signatures` of an entry: what the smallest cases of its bug have in common. They select no
// result. `run` and `fuzz` compare them with the smallest case of a failure that they have shrunk.

import type {
  KnownFailure,
  ListedSignature,
  Selector as Written,
} from "../format/types.generated.ts";
import { groupBy } from "../system/group_by.ts";
import type { Diagnosis } from "../diagnosis/mod.ts";
import type { RunScope } from "./scope.ts";
import { oneOrMany, tidy } from "./shorten.ts";

/** The fields of a signature that say which failures belong to the bug. */
export function conditionsIn({ signature: { keyword, when } }: Diagnosis): Written {
  return {
    keyword: keyword && oneOrMany(keyword),
    when: when.length > 0 ? oneOrMany(when) : undefined,
  };
}

/** A diagnosis's signature as a list has it. One that is unfinished or has no conditions gives none. */
export function toListedSignature(diagnosis: Diagnosis): ListedSignature | undefined {
  const { signature: { fails, message }, isRepeated, isComplete } = diagnosis;
  const { keyword, when } = conditionsIn(diagnosis);
  if (!isRepeated || !isComplete || !(keyword ?? when ?? message)) return undefined;
  return { fails: oneOrMany(fails), message, keyword, when };
}

/** The signatures of some diagnoses, limited to the dialects and the kind of run that showed them. */
export function writeSignatures(
  diagnoses: readonly Diagnosis[],
  validityOnly: boolean,
  scope: RunScope,
): ListedSignature[] {
  return diagnoses.flatMap((diagnosis) => {
    const signature = toListedSignature(diagnosis);
    const failsIn = diagnosis.signature.dialect;
    const dialect = scope.nameDialects(
      scope.dialects.filter(({ name }) => failsIn?.includes(name) ?? true),
    );
    return signature
      ? tidy({ ...signature, dialect, validityOnly: validityOnly || undefined })
      : [];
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
