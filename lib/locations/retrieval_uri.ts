// The test format does not say from which URI a case's `schema` is retrieved. Each harness picks
// its own, so a case must mean the same under all of them.

import type { Reference, SchemaIndex } from "./schema_index.ts";
import type { Subschema } from "./subschema.ts";

/** A URI that differs from `ROOT_URI` in scheme, host, depth of path, last segment and query. */
const OTHER_URI = "other://retrieval.invalid/1/2/3/4/5/6/7/8/other-root?query";

function describe(subschema: Subschema | undefined): string | undefined {
  return subschema && `${subschema.document}#${subschema.pointer}`;
}

/**
 * The first reference whose target changes with the retrieval URI of the case's `schema`. There is
 * none if the case is independent of that URI. A reference that leads nowhere is not reported.
 */
export function findRetrievalUriDependence(index: SchemaIndex): Reference | undefined {
  const withAddress = index.references.filter(({ text, target }) => target && /^[^#]/.test(text));
  if (withAddress.length === 0) return undefined;
  const targets = new Map(
    index.retrievedFrom(OTHER_URI).references
      .map(({ from, keyword, target }) => [`${keyword} ${describe(from)}`, describe(target)]),
  );
  return withAddress.find(({ from, keyword, target }) =>
    targets.get(`${keyword} ${describe(from)}`) !== describe(target)
  );
}
