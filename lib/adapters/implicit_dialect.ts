// For implementations that take a schema's dialect from `$schema` alone.

import { dialectOfUri } from "../format/dialects.ts";
import { isObject, type JsonObject, type Schema } from "../json/json.ts";
import { list } from "../system/text.ts";
import { rememberKeys, withSlot, writtenKeys } from "../json/written.ts";
import type { Implementation, Job } from "../harness/implementation.ts";

function lacksDialect(schema: Schema): schema is JsonObject {
  return isObject(schema) && !Object.hasOwn(schema, "$schema");
}

function withDialect(schema: Schema, $schema: string): Schema {
  if (!lacksDialect(schema)) return schema;
  const keys = writtenKeys(schema);
  const result = { $schema };
  for (const key of keys) withSlot(result, key, [schema, key]);
  rememberKeys(result, ["$schema", ...keys]);
  return result;
}

/** The implementation, given `$schema` at the root of each document that lacks one. */
export function settingSchema(implementation: Implementation): Implementation {
  return {
    ...implementation,
    run: (job) =>
      implementation.run({
        ...job,
        schema: withDialect(job.schema, job.dialect),
        externalSchemas: Object.fromEntries(
          Object.entries(job.externalSchemas)
            .map(([uri, schema]) => [uri, withDialect(schema, job.dialect)]),
        ),
      }),
  };
}

/** Keeps one sentence in `caveats` on the jobs that it is shown, whose dialect was ignored. */
export function ignoredDialectCaveat(caveats: string[]): (job: Job) => void {
  const names = new Set<string>();
  let position: number | undefined;
  return ({ schema, externalSchemas, dialect }) => {
    if (![schema, ...Object.values(externalSchemas)].some(lacksDialect)) return;
    names.add(dialectOfUri(dialect)?.name ?? dialect);
    position ??= caveats.length;
    caveats[position] =
      `The adapter answered "ok": false to the dialect request for ${
        list([...names])
      }, so schemas without "$schema" may have been read in another dialect than the results name. ` +
      "--set-schema writes it into them.";
  };
}
