import { type Edit, replace } from "../format/edits.ts";
import type { Path } from "../format/json.ts";
import { writtenKeys } from "../format/written.ts";
import { canonicalKey, type Subschema } from "../locations/subschema.ts";
import type { Located } from "./case_model.ts";
import type { Reading } from "./reading.ts";

/** One key of one `expected`. */
export interface ExpectedKey {
  located: Located;
  key: string;
  path: Path;
  /** The subschema that it names. */
  place: Subschema | undefined;
}

export function keysOf({ index }: Reading, located: Located): ExpectedKey[] {
  return writtenKeys(located.assertion.expected)
    .map((key) => ({
      located,
      key,
      path: [...located.path, "expected", key],
      place: index.resolve(key),
    }));
}

/** The keys of every assertion that is still in good standing. */
export function expectedKeys(reading: Reading): ExpectedKey[] {
  return reading.assertions.flatMap((located) => keysOf(reading, located));
}

/** Makes a key the canonical one for `place`, unless another key names that place already. */
export function respelling(
  reading: Reading,
  { located, key, path }: ExpectedKey,
  place: Subschema,
): Edit | undefined {
  const isTaken = keysOf(reading, located).some((other) =>
    other.key !== key && other.place === place
  );
  return isTaken
    ? undefined
    : replace(reading.model.source.nodeAt(path).key!, JSON.stringify(canonicalKey(place)));
}
