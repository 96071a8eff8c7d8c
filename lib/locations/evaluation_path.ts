import { keywordIn } from "./keywords.ts";
import { splitPointer } from "./pointer.ts";
import type { SchemaIndex } from "./schema_index.ts";
import type { Subschema } from "./subschema.ts";

/**
 * The subschema at the end of an evaluation path: a pointer from the root that passes through
 * references, such as `/properties/a/$ref/items`.
 */
export function followEvaluationPath(index: SchemaIndex, pointer: string): Subschema | undefined {
  const segments = splitPointer(pointer);
  const scope: Subschema[] = [];
  let place: Subschema | undefined = index.root;
  while (place && segments.length > 0) {
    const holder: Subschema = place;
    const keyword = segments.shift()!;
    scope.push(holder.resource);
    if (keywordIn(holder.dialect, keyword)?.role === "reference") {
      place = index.targetInScope(holder, keyword, scope);
      continue;
    }
    const children = holder.children.get(keyword) ?? [];
    const isListed = children[0]?.path.length === holder.path.length + 2;
    const name = isListed ? segments.shift() : keyword;
    place = children.find(({ path }) => path.at(-1) === name);
  }
  return place;
}
