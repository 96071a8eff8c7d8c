import { type Dialect, withoutEmptyFragment } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, requireFiles } from "../json/files.ts";
import { isSchema, member, type Schema } from "../json/json.ts";
import { type Documents, SchemaIndex } from "../locations/schema_index.ts";
import { resolveReference } from "../locations/uri.ts";

/** Where the official validation tests look for their remotes. Nothing listens there. */
export const REMOTES_URI = "http://localhost:1234/";

/** Each remote under its retrieval URI, and also under the identifier that it gives itself. */
export type Remotes = ReadonlyMap<string, Remote>;

interface Remote {
  uri: string;
  schema: Schema;
}

/** The URI of a remote, from its path below the folder of remotes. */
export function remoteUri(name: string): string {
  return REMOTES_URI + encodeURI(name).replace(/[#?]/g, encodeURIComponent);
}

/** Reads every schema in a folder of remotes. Throws if a file is not a schema. */
export function loadRemotes(folder: string): Remotes {
  const remotes = requireFiles([folder]).map(({ file, name }) => {
    const schema = readRequiredSource(file).value;
    if (!isSchema(schema)) {
      throw new CannotRun(`${file}:1:1: A remote must be a schema: an object or a boolean.`);
    }
    return { uri: remoteUri(name), schema };
  });
  const named = (name: (remote: Remote) => unknown): (readonly [string, Remote])[] =>
    remotes.flatMap((remote) => {
      const text = name(remote);
      const target = typeof text === "string" ? resolveReference(text, remote.uri) : undefined;
      return target ? [[target.uri, remote] as const] : [];
    });
  return new Map([
    ...named(({ schema }) => member(schema, "$id") ?? member(schema, "id")),
    ...named(({ uri }) => uri),
  ]);
}

/** The URIs of the documents that an index refers to but does not hold. */
export function absentDocuments(index: SchemaIndex): string[] {
  const referred = index.references.filter(({ target }) => !target)
    .map(({ text, from }) => resolveReference(text, from.base)?.uri);
  const metaSchemas = index.subschemas.map(({ metaSchema }) =>
    metaSchema && withoutEmptyFragment(metaSchema)
  );
  return [...new Set([...referred, ...metaSchemas])].filter((uri): uri is string =>
    !!uri && !index.resolve(uri)
  );
}

/**
 * Indexes a case together with the remotes that it can reach. The others are left out: many are
 * written for another dialect, and would break an implementation that loads schemas eagerly.
 */
export function withRemotes(
  { schema, externalSchemas: own = {} }: Documents,
  dialect: Dialect,
  remotes: Remotes | undefined,
): { index: SchemaIndex; externalSchemas: Record<string, Schema> } {
  const externalSchemas = Object.fromEntries(
    Object.entries(own).map(([uri, external]) => [withoutEmptyFragment(uri), external]),
  );
  while (true) {
    const index = new SchemaIndex({ schema, externalSchemas }, dialect);
    const wanted = (remotes ? absentDocuments(index) : []).flatMap((uri) => remotes!.get(uri) ?? [])
      .filter(({ uri }) => !Object.hasOwn(externalSchemas, uri));
    if (wanted.length === 0) return { index, externalSchemas };
    for (const remote of wanted) externalSchemas[remote.uri] = remote.schema;
  }
}
