// For implementations that take a schema's dialect from `$schema` alone.

import { findDialectByUri } from "../format/dialects.ts";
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

/** Wraps an implementation so that each document without `$schema` is given one. */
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

/**
 * Gives a function to call for each job whose dialect the adapter ignores. It keeps a warning about
 * those dialects first in `caveats`. The order of the calls makes no difference.
 */
export function ignoredDialectCaveat(caveats: string[]): (job: Job) => void {
  const uris = new Set<string>();
  const release = (uri: string): number => findDialectByUri(uri)?.release ?? 0;
  return ({ schema, externalSchemas, dialect }) => {
    if (uris.has(dialect) || ![schema, ...Object.values(externalSchemas)].some(lacksDialect)) {
      return;
    }
    if (uris.size === 0) caveats.unshift("");
    const names = [...uris.add(dialect)].sort((a, b) => release(a) - release(b))
      .map((uri) => findDialectByUri(uri)?.name ?? uri);
    caveats[0] =
      `The adapter answered "ok": false to the dialect request for ${
        list(names)
      }, so schemas without "$schema" may have been read in another dialect than the results name. ` +
      "--set-schema writes it into them.";
  };
}
