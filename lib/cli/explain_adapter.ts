// The part of `explain` that talks to an implementation.

import { compareImplementation, type ComparisonResult } from "../explain/compare.ts";
import { findRetrievalUriDependence } from "../locations/retrieval_uri.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { CannotRun } from "../system/errors.ts";
import { count } from "../system/text.ts";
import { type ADAPTER_FLAGS, withImplementation } from "./adapter_flags.ts";
import { openWritableTestFile } from "./add_cases.ts";
import type { Values } from "./command.ts";
import type { SchemaArguments } from "./json_arguments.ts";
import { progressLine } from "./terminal.ts";

type ComparisonValues = Values<typeof ADAPTER_FLAGS> & {
  "values-only"?: boolean;
  "validity-only"?: boolean;
  save?: string;
};

/** Starts the adapter that the flags name, and compares its answers with the specification's. */
export async function compareAdapter(
  index: SchemaIndex,
  { schema, externalSchemas = {}, instances }: SchemaArguments,
  values: ComparisonValues,
): Promise<ComparisonResult> {
  const isRelative = (uri: string): boolean => !/^[a-z][a-z\d+.-]*:/i.test(uri);
  if (findRetrievalUriDependence(index) || Object.keys(externalSchemas).some(isRelative)) {
    throw new CannotRun(
      "The schema's references depend on its own address, which an adapter is not told. " +
        'Give the schema an absolute "$id", and give each --external its absolute URI.',
    );
  }
  if (values.save !== undefined) openWritableTestFile(values.save);
  const showProgress = progressLine();
  return await withImplementation(
    values,
    ({ implementation, signal }) =>
      compareImplementation({ schema, externalSchemas, instances, index }, implementation, {
        valuesOnly: values["values-only"],
        validityOnly: values["validity-only"],
        signal,
        onProgress: (requests, stage) =>
          showProgress(`${stage}, ${count(requests, "request")} so far`),
      }),
  );
}
