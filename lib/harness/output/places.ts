// Finds the subschema that the locations of an output unit name.

import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey, type Subschema } from "../../locations/subschema.ts";
import { plainPointer, ROOT_URI, withoutKeyword } from "../../locations/uri.ts";
import type { OutputUnit } from "./units.ts";

export type Locations = Pick<OutputUnit, "path" | "absolute">;

interface LocatedUnit {
  /** Absent where the locations name no subschema of the case. */
  subschema?: Subschema;
  schemaLocation?: string;
}

/** The fragment of a location. Some implementations give a bare pointer where they have no URI. */
function extractFragment(absolute: string): string {
  const hash = absolute.indexOf("#");
  if (hash >= 0) return absolute.slice(hash);
  return absolute.startsWith("/") ? `#${absolute}` : "#";
}

/** Whether a subschema's resource has no absolute identifier, so that its URI has to be made up. */
function isAnonymous({ resource }: Subschema): boolean {
  if (resource.document !== "") return false;
  const { schema, parent } = resource;
  const identifier = typeof schema === "object" && (schema.$id ?? schema.id);
  if (typeof identifier === "string" && /^[a-z][a-z\d+.-]*:/i.test(identifier)) return false;
  return !parent || isAnonymous(parent);
}

/**
 * The resource that a made-up URI most likely names. A relative `$id` leaves its own path at the end
 * of the URI, whatever the base was. Any other URI is taken for the root's.
 */
function guessResource(uri: string, index: SchemaIndex): Subschema {
  const folder = ROOT_URI.slice(0, ROOT_URI.lastIndexOf("/"));
  const matches = index.subschemas.filter((subschema) =>
    subschema.resource === subschema && subschema.base.startsWith(`${folder}/`) &&
    uri.replace(/^\w+:(?!\/)/, "/").endsWith(subschema.base.slice(folder.length))
  );
  return matches.sort((a, b) => b.base.length - a.base.length)[0] ?? index.root;
}

/** Finds the subschema by the absolute location if there is one, or else by the evaluation path. */
export function locate({ path, absolute }: Locations, index: SchemaIndex): LocatedUnit {
  const named = absolute && !absolute.startsWith("/") ? index.resolve(absolute) : undefined;
  if (named) return { subschema: named, schemaLocation: absolute };
  const reached = path === undefined ? undefined : followEvaluationPath(index, path);
  if (absolute === undefined) {
    return { subschema: reached, schemaLocation: reached ? canonicalKey(reached) : `#${path}` };
  }
  // An implementation makes up a URI for a schema that has none. Then only the fragment is used.
  const uri = absolute.split("#")[0]!;
  const isBare = !/^[^/#]/.test(absolute);
  const near = reached ?? (isBare ? index.root : guessResource(uri, index));
  const isMadeUp = isAnonymous(near) && !index.resolve(uri);
  if (!isBare && !isMadeUp) return { schemaLocation: absolute };
  const fragment = extractFragment(absolute);
  const subschema = index.resolve(fragment, near);
  if (subschema) return { subschema, schemaLocation: canonicalKey(subschema) };
  return { schemaLocation: reached?.resource === index.root ? fragment : absolute };
}

/** Splits the locations of a keyword into its name and the locations of its subschema. */
export function splitKeyword(
  { path, absolute }: Locations,
): { keyword: string; holder: Locations } | undefined {
  const steps = splitPointer(path ?? plainPointer(extractFragment(absolute ?? "")) ?? "");
  const keyword = steps.pop();
  if (keyword === undefined) return undefined;
  const holder = {
    path: path === undefined ? undefined : joinPointer(steps),
    absolute: absolute && (withoutKeyword(absolute, keyword) ?? absolute),
  };
  return { keyword, holder };
}
