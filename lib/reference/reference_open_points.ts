// The ways of naming a reference's target that an implementation need not support.

import { V1 } from "../format/dialects.ts";
import { isString } from "../json/json.ts";
import { isPointer } from "../locations/pointer.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { isKnownSchema, keywordValue, type Subschema } from "../locations/subschema.ts";
import { resolveReference } from "../locations/uri.ts";
import type { OpenPoint } from "./open_points.ts";

/** The only form of `$id` with a fragment that drafts 6 and 7 define (draft 7 core, 8.2.3). */
const PLAIN_NAME = /^#[a-z][\w:.-]*$/i;

/** Whether a subschema lies in a `definitions` of a release that has renamed that keyword. */
function isInFormerDefinitions({ parent, path }: Subschema): boolean {
  if (!parent || parent.dialect.release < 2019) return false;
  const isHeld = path[parent.path.length] === "definitions" && parent.children.has("definitions");
  return isHeld || isInFormerDefinitions(parent);
}

/** The open points on which it rests that the URI reference `text` in `from` leads to `target`. */
export function* referenceOpenPoints(
  index: SchemaIndex,
  from: Subschema,
  text: string,
  target: Subschema,
): Iterable<OpenPoint> {
  if (!isKnownSchema(target)) yield "non-schema-target";
  if (isInFormerDefinitions(target)) yield "former-definitions";

  const { uri, fragment } = resolveReference(text, from.base)!;
  const resource = index.resourceAt(uri, from);
  if (!resource) return yield "scheme-normalisation";

  const { release } = resource.dialect;
  const isAnchor = !isPointer(fragment);
  if (release <= 4) {
    if (isAnchor || resource.parent) yield "inline-reference";
  } else if (release <= 7) {
    const id = keywordValue(target, "$id");
    if (isAnchor && !(isString(id) && PLAIN_NAME.test(id))) yield "id-fragment";
  } else if (!isAnchor && fragment !== "" && uri !== target.base) {
    if (release !== V1) yield "non-canonical-pointer";
    else if (target.resource !== resource) yield "pointer-across-resources";
  }

  if (release === 2019 && uri !== from.base && uri !== resource.document) {
    const id = keywordValue(resource, "$id");
    if (isString(id) && id.endsWith("#")) yield "empty-id-fragment";
  }
}
