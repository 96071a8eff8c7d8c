import { removeUriSchemePlugin } from "@hyperjump/browser";
import {
  buildSchemaDocument,
  compile,
  type CompiledSchema,
  getSchema,
} from "@hyperjump/json-schema/experimental";
import { toAbsoluteIri } from "@hyperjump/uri";
import { dialectOfUri } from "../../format/dialects.ts";
import { member } from "../../format/json.ts";
import type { CompileInput } from "../../harness/adapter.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { isPlainlyValid } from "./plainly_valid.ts";

// Left in place, these make Hyperjump fetch whatever a reference names.
for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);

type Hyperjump = typeof import("@hyperjump/json-schema");

/** Each dialect registers itself when imported. Importing only those in use halves start-up. */
const DIALECT_MODULES: readonly [marker: string, load: () => Promise<Hyperjump>][] = [
  ["json-schema.org/draft-04/", () => import("@hyperjump/json-schema/draft-04")],
  ["json-schema.org/draft-06/", () => import("@hyperjump/json-schema/draft-06")],
  ["json-schema.org/draft-07/", () => import("@hyperjump/json-schema/draft-07")],
  ["json-schema.org/draft/2019-09/", () => import("@hyperjump/json-schema/draft-2019-09")],
  ["json-schema.org/draft/2020-12/", () => import("@hyperjump/json-schema/draft-2020-12")],
  ["json-schema.org/v1", () => import("@hyperjump/json-schema")],
];

const loaded = new Map<string, Promise<Hyperjump>>();

async function loadDialects(input: CompileInput): Promise<Hyperjump> {
  const text = JSON.stringify(input);
  let hyperjump: Hyperjump | undefined;
  for (const [marker, load] of DIALECT_MODULES) {
    if (!text.includes(marker)) continue;
    if (!loaded.has(marker)) loaded.set(marker, load());
    hyperjump = await loaded.get(marker);
  }
  if (!hyperjump) throw new Error(`Hyperjump has no dialect ${input.dialect}`);
  // v1 brings every format but the host names, whose tables are large.
  if (input.assertFormats || /hostname|idn-email|format-assertion/.test(text)) {
    await import("@hyperjump/json-schema/formats");
  }
  return hyperjump;
}

export interface Compiled {
  compiled: CompiledSchema;
  /** Runs an evaluation under this schema's settings, which Hyperjump keeps in globals. */
  configured<T>(evaluate: () => T): T;
}

/**
 * Compiles one case. Its documents go in a cache of their own instead of Hyperjump's registry, so
 * nothing is left for the next case to see. `trusted` skips validation against the meta-schemas.
 */
export async function compileCase(input: CompileInput, trusted = false): Promise<Compiled> {
  const hyperjump = await loadDialects(input);
  hyperjump.setShouldValidateFormat(false);
  // A meta-schema defines its dialect as it is built, so it goes before the schemas that use it.
  const definesDialect = ([, schema]: [string, CompileInput["schema"]]): number =>
    Number(member(schema, "$vocabulary") !== undefined);
  const sources = Object.entries(input.externalSchemas).sort((a, b) =>
    definesDialect(b) - definesDialect(a)
  );
  const cache: Record<string, unknown> = {};
  const customDialects: string[] = [];
  try {
    for (const source of [...sources, [input.retrievalUri, input.schema] as (typeof sources)[0]]) {
      const [uri, schema] = source;
      const document = buildSchemaDocument(schema, uri, input.dialect);
      cache[uri === ROOT_URI ? uri : toAbsoluteIri(uri)] = document;
      if (trusted || isPlainlyValid(schema, dialectOfUri(input.dialect))) {
        for (const resource of Object.values(document.embedded ?? {})) {
          Object.assign(resource, { validated: true });
        }
      }
      if (definesDialect(source) && !hyperjump.hasSchema(document.baseUri)) {
        customDialects.push(document.baseUri);
      }
    }
    const browser = {
      _cache: cache,
      document: { baseUri: input.retrievalUri },
    } as unknown as Parameters<typeof getSchema>[1];
    const compiled = await compile(await getSchema(input.retrievalUri, browser));
    return {
      compiled,
      configured(evaluate) {
        hyperjump.setShouldValidateFormat(input.assertFormats ?? false);
        return evaluate();
      },
    };
  } finally {
    for (const uri of customDialects) hyperjump.unregisterSchema(uri);
  }
}
