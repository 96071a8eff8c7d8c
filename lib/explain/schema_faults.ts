// Mistakes in a schema, which leave the specification without an answer for it.

import type { Path } from "../json/json.ts";
import { briefJson } from "../json/stringify.ts";
import { absentDocuments } from "../harness/remotes.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { resolveReference } from "../locations/uri.ts";
import { type SchemaViolation, schemaViolations } from "../meta_validation/mod.ts";
import { attempt, CannotEvaluate } from "../reference/mod.ts";
import { quote } from "../system/text.ts";

export interface SchemaFault {
  /** The URI of an external schema; empty for the main one. */
  document: string;
  path: Path;
  message: string;
}

function describeViolation(violation: SchemaViolation): string {
  if (violation.kind !== "meta-schema") return violation.message;
  const { dialect, keyword, path } = violation;
  const place = path.length > 0 ? ` for ${quote(path.at(-1)!)}` : "";
  return `The meta-schema of ${dialect.name} does not allow ${
    briefJson([violation, "value"], 60)
  }${place}${keyword && `: it fails "${keyword}"`}.`;
}

/** References that lead nowhere, although the document that they name was given. */
function brokenReferences(index: SchemaIndex): SchemaFault[] {
  const missing = new Set(absentDocuments(index));
  return index.references
    .filter(({ target, text, from }) =>
      !target && !missing.has(resolveReference(text, from.base)?.uri ?? "")
    )
    .map(({ from: { document, path }, keyword, text }) => ({
      document,
      path: [...path, keyword],
      message: `The reference ${quote(text)} leads to no schema.`,
    }));
}

/** Everything that is wrong with the schemas, apart from missing documents. At most one a place. */
export function findSchemaFaults(index: SchemaIndex): SchemaFault[] {
  const violations = attempt(() => schemaViolations(index));
  const faults = [
    ...violations instanceof CannotEvaluate ? [] : violations.map((violation) => {
      const { document, path } = violation;
      return { document, path, message: describeViolation(violation) };
    }),
    ...index.clashes.map(({ identifier, second: { document, path } }) => (
      { document, path, message: `Another schema has the identifier ${quote(identifier)} too.` }
    )),
    ...brokenReferences(index),
  ];
  const byPlace = faults.map((fault) =>
    [JSON.stringify([fault.document, fault.path]), fault] as const
  );
  return [...new Map(byPlace).values()];
}
