import {
  type Dialect,
  DIALECTS,
  findDialectByFolder,
  findDialectByUri,
} from "../../format/dialects.ts";
import { withRemotes } from "../../harness/remotes.ts";
import { describeType, isSchema, type Schema } from "../../json/json.ts";
import { schemaViolations } from "../../meta_validation/mod.ts";
import { attempt, CannotEvaluate } from "../../reference/mod.ts";
import { quote } from "../../system/text.ts";
import type { RemoteFile } from "../convention_subjects.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { draftName } from "../wording.ts";
import { describeViolations } from "./invalid_schema.ts";

function checkInDialect(
  { uri, remotes }: RemoteFile,
  schema: Schema,
  dialect: Dialect,
): RuleFinding[] {
  const { index } = withRemotes(
    { schema: {}, externalSchemas: { [uri]: schema } },
    dialect,
    remotes,
  );
  const { metaSchema } = index.subschemas.find(({ document }) => document === uri)!;
  // If the remotes could not be read, nothing can be said about what this one refers to.
  if (
    remotes && metaSchema !== undefined && !findDialectByUri(metaSchema) &&
    !index.resolve(metaSchema)
  ) {
    const message = `${quote(metaSchema)} names no known dialect.`;
    return [{
      path: ["$schema"],
      message,
      hint: `For ${draftName(dialect)}, write "${dialect.uri}".`,
    }];
  }
  const violations = attempt(() => schemaViolations(index));
  const invalid = violations instanceof CannotEvaluate ? [] : describeViolations(
    violations.filter(({ document, kind }) => document === uri && kind !== "dynamic-ref"),
  )
    .map(({ violation, ...text }) => ({ ...text, path: violation.path }));
  const unresolved = index.references
    .filter(({ from, target }) => remotes && from.document === uri && !target)
    .map(({ from, keyword, text }) => ({
      path: [...from.path, keyword],
      message: `The reference ${quote(text)} leads to no schema in ${draftName(from.dialect)}.`,
      hint: "Correct the reference, or add what it refers to.",
    }));
  return [...invalid, ...unresolved];
}

const SHARED = "A remote outside a draft's folder is loaded for every draft. If it is for some " +
  "drafts only, move it to their folders.";

export const invalidRemote: Rule<RemoteFile> = {
  name: "invalid-remote",
  severity: "error",
  check(remote) {
    const schema = remote.source.value;
    if (!isSchema(schema)) {
      const message = `A remote must be a schema, but this is ${describeType(schema)}.`;
      return [{ path: [], message, hint: "Write an object or a boolean." }];
    }
    const folder = findDialectByFolder(remote.name);
    if (folder) return checkInDialect(remote, schema, folder);
    const results = DIALECTS.map((dialect) => checkInDialect(remote, schema, dialect));
    const findings = results.find(({ length }) => length > 0) ?? [];
    const suitsSome = results.some(({ length }) => length === 0);
    return suitsSome ? findings.map((finding) => ({ ...finding, hint: SHARED })) : findings;
  },
};
