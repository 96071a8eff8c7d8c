// Ways to put a schema below an applicator, together with the value that it is applied to.

import type { Dialect } from "../format/dialects.ts";
import type { Json, JsonObject, Schema } from "../json/json.ts";
import { type Slot, withSlot } from "../json/written.ts";
import { keywordIn, tupleKeyword } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";

/** An applicator that can be put around any schema. */
export interface Wrapper {
  /** The applicator that holds the schema. */
  keyword: string;
  schema(schema: Schema): JsonObject;
  /** Wraps an instance so that the applicator reaches it. In-place applicators have none. */
  value?(value: Slot): Json;
}

const inObject = (value: Slot): Json => withSlot({}, "p", value);
const inArray = (value: Slot): Json => withSlot([], "0", value);

function wrapper(
  keyword: string,
  hold: (schema: Schema) => Json = (schema) => schema,
  value?: Wrapper["value"],
  siblings: () => JsonObject = () => ({}),
): Wrapper {
  return { keyword, schema: (schema) => ({ ...siblings(), [keyword]: hold(schema) }), value };
}

const alone = (schema: Schema): Json => [schema];
const named = (schema: Schema): Json => ({ p: schema });

function inDialect(dialect: Dialect, wrappers: readonly Wrapper[]): Wrapper[] {
  return wrappers.filter(({ keyword }) => keywordIn(dialect, keyword)?.holds);
}

/** The two simplest wrappers: `allOf`, which applies in place, and `properties`, which does not. */
export function plainWrappers({ release }: Dialect): [inPlace: Wrapper, inside: Wrapper] {
  return [
    wrapper(release === 3 ? "extends" : "allOf", alone),
    wrapper("properties", named, inObject),
  ];
}

/** The plainest applicator that reaches the value at `location` in the way that `keyword` does. */
export function plainestWrapper(dialect: Dialect, keyword: string, location: string): Wrapper {
  const { appliesTo } = keywordIn(dialect, keyword)!;
  if (appliesTo === "items") return wrapper("items", undefined, inArray);
  if (appliesTo !== "properties") return plainWrappers(dialect)[0];
  const name = splitPointer(location).at(-1)!;
  return wrapper(
    "properties",
    (schema) => ({ [name]: schema }),
    (value) => withSlot({}, name, value),
  );
}

/** The wrappers other than `allOf` and `properties` that pass when their one subschema does. */
export function passingWrappers(dialect: Dialect): Wrapper[] {
  return inDialect(dialect, [
    wrapper("anyOf", alone),
    wrapper("oneOf", alone),
    wrapper("if"),
    wrapper("then", undefined, undefined, () => ({ if: {} })),
    wrapper("else", undefined, undefined, () => ({ if: false })),
    wrapper("patternProperties", named, inObject),
    wrapper("additionalProperties", undefined, inObject),
    wrapper("unevaluatedProperties", undefined, inObject),
    wrapper("items", undefined, inArray),
    wrapper(tupleKeyword(dialect), alone, inArray),
    wrapper("contains", undefined, inArray),
    wrapper("unevaluatedItems", undefined, inArray),
  ]);
}

/** The applicators that pass although the subschema fails. */
export function wrappersAllowingFailure(dialect: Dialect): Wrapper[] {
  return inDialect(dialect, [
    wrapper("anyOf", (schema) => [schema, {}]),
    wrapper("not"),
    wrapper("oneOf", (schema) => [schema, {}]),
    wrapper("if"),
    ...keywordIn(dialect, "minContains")
      ? [wrapper("contains", undefined, inArray, () => ({ minContains: 0 }))]
      : [],
  ]);
}
