// From the locations of an output unit to the subschema that they name.

import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { canonicalKey, type Subschema } from "../../locations/subschema.ts";
import { plainPointer, withoutKeyword } from "../../locations/uri.ts";
import type { OutputUnit } from "./units.ts";

export type Locations = Pick<OutputUnit, "path" | "absolute">;

export interface Located {
  /** Absent where the locations name no subschema of the case. */
  subschema?: Subschema;
  schemaLocation?: string;
}

/** The fragment of a location. Some implementations give a bare pointer where they have no URI. */
function fragmentOf(absolute: string): string {
  const hash = absolute.indexOf("#");
  if (hash >= 0) return absolute.slice(hash);
  return absolute.startsWith("/") ? `#${absolute}` : "#";
}

/** Whether no absolute identifier names the resource, so that its URI is the implementation's. */
function isAnonymous({ resource }: Subschema): boolean {
  if (resource.document !== "") return false;
  const { schema, parent } = resource;
  const identifier = typeof schema === "object" && (schema.$id ?? schema.id);
  if (typeof identifier === "string" && /^[a-z][a-z\d+.-]*:/i.test(identifier)) return false;
  return !parent || isAnonymous(parent);
}

/** The absolute location counts where there is one, and otherwise the evaluation path. */
export function locate({ path, absolute }: Locations, index: SchemaIndex): Located {
  const named = absolute && !absolute.startsWith("/") ? index.resolve(absolute) : undefined;
  if (named) return { subschema: named, schemaLocation: absolute };
  const reached = path === undefined ? undefined : followEvaluationPath(index, path);
  if (absolute === undefined) {
    return { subschema: reached, schemaLocation: reached ? canonicalKey(reached) : `#${path}` };
  }
  // An implementation makes up a URI for a schema that has none, and only its fragment can count.
  const near = reached ?? index.root;
  const isBare = !/^[^/#]/.test(absolute);
  const isMadeUp = isAnonymous(near) && !index.resolve(absolute.split("#")[0]!);
  if (!isBare && !isMadeUp) return { schemaLocation: absolute };
  const fragment = fragmentOf(absolute);
  const subschema = index.resolve(fragment, near);
  if (subschema) return { subschema, schemaLocation: canonicalKey(subschema) };
  return { schemaLocation: reached?.resource === index.root ? fragment : absolute };
}

/** Takes locations for those of a keyword: its name, and the locations of what holds it. */
export function splitKeyword(
  { path, absolute }: Locations,
): { keyword: string; holder: Locations } | undefined {
  const steps = splitPointer(path ?? plainPointer(fragmentOf(absolute ?? "")) ?? "");
  const keyword = steps.pop();
  if (keyword === undefined) return undefined;
  const holder = {
    path: path === undefined ? undefined : joinPointer(steps),
    absolute: absolute && (withoutKeyword(absolute, keyword) ?? absolute),
  };
  return { keyword, holder };
}
