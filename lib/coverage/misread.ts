// The words in which faults of reading a schema are written. A rewrite leaves each subschema where
// it is, so that the locations of its annotations stay true.

import { withoutEmptyFragment } from "../format/dialects.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  type Schema,
  setMember,
  valueAt,
} from "../format/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import { joinPointer } from "../locations/pointer.ts";
import type { Reference, SchemaIndex } from "../locations/schema_index.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../locations/subschema.ts";
import { formatLocation, ROOT_URI } from "../locations/uri.ts";
import type { Behaviour } from "./mutant.ts";

/** New values for keywords; `undefined` removes one. */
export type Edit = Readonly<Record<string, Json | undefined>>;

/**
 * Where a reference leads that the mutant cannot resolve: to an empty schema. An error would kill
 * the mutant under any assertion, whether or not that looks at what is behind the reference.
 */
const NOWHERE = "https://annotation-tests.invalid/nowhere";

/** Whether the subschema is part of an annotation's value, which an edit would change by accident. */
function isInValue({ parent, path }: Subschema): boolean {
  if (!parent) return false;
  const role = keywordIn(parent.dialect, path[parent.path.length]!)?.role;
  return (role !== "applicator" && role !== "container") || isInValue(parent);
}

/** Edits the subschemas for which there is an edit. */
export function edits(
  editOf: (schema: JsonObject, place: Subschema, index: SchemaIndex) => Edit | false | undefined,
): Behaviour {
  return {
    rewrite({ input, index }) {
      const planned = index.subschemas.flatMap((place) => {
        const edit = isObject(place.schema) && !isInValue(place) &&
          editOf(place.schema, place, index);
        return edit && Object.keys(edit).length > 0 ? [{ place, edit }] : [];
      });
      if (planned.length === 0) return undefined;
      const copy = structuredClone(input);
      copy.externalSchemas[NOWHERE] = {};
      // Outermost first, since an edit may replace the value that holds the next place.
      for (const { place: { document, path }, edit } of planned) {
        const schema = valueAt(document ? copy.externalSchemas[document] : copy.schema, path);
        if (!isObject(schema)) continue;
        for (const [keyword, value] of Object.entries(edit)) {
          if (value === undefined) delete schema[keyword];
          else setMember(schema, keyword, structuredClone(value));
        }
      }
      return copy;
    },
  };
}

/** A URI by which the reference implementation finds a subschema, or a part of one. */
export function addressOf({ document, resource, path }: Subschema, ...steps: string[]): string {
  const pointer = joinPointer([...path.slice(resource.path.length), ...steps]);
  const uri = resource.parent ? resource.base : withoutEmptyFragment(document) || ROOT_URI;
  return formatLocation(uri, pointer);
}

export function refTo(place: Subschema, ...steps: string[]): JsonObject {
  return { $ref: addressOf(place, ...steps) };
}

/** The edit that has a subschema apply more schemas to its instance. */
export function alsoApply(place: Subschema, ...schemas: Schema[]): Edit | undefined {
  const allOf = keywordValue(place, "allOf");
  if (schemas.length === 0 || ignoresSiblings(place)) return undefined;
  return { allOf: [...Array.isArray(allOf) ? allOf : [], ...schemas] };
}

/** A `$ref` that resolves, and its parts as written. */
export interface Ref extends Reference {
  target: Subschema;
  address: string;
  fragment: string;
}

/** Sends each `$ref` to the subschema that `resolve` gives, or nowhere. */
export function resolves(
  resolve: (ref: Ref, index: SchemaIndex) => Subschema | undefined,
): Behaviour {
  return edits((_, place, index) => {
    const ref = index.references.find(({ from, keyword }) => from === place && keyword === "$ref");
    if (!ref?.target) return undefined;
    const [address = "", ...rest] = ref.text.split("#");
    const found = resolve({ ...ref, target: ref.target, address, fragment: rest.join("#") }, index);
    return found !== ref.target && { $ref: found ? addressOf(found) : NOWHERE };
  });
}

/** Reads each `$ref` as the text that `respell` gives. */
export function respells(respell: (ref: Ref) => string): Behaviour {
  return resolves((ref, index) => index.resolve(respell(ref), ref.from));
}

/** Finds nothing behind each `$ref` that passes the test. */
export function cannotResolve(test: (ref: Ref) => boolean): Behaviour {
  return resolves((ref) => test(ref) ? undefined : ref.target);
}
