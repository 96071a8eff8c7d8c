// Steps that move a subschema up, past the applicators and references above it.

import { isObject, type Json, type JsonObject, type Schema } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { keywordsOf, type Subschema } from "../../locations/subschema.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import { applicationOf, type Discrepancy } from "../discrepancies.ts";
import { definitionsKeyword, inPlaceChildren } from "../references.ts";
import type { Edit, Workbench } from "./workbench.ts";

/** Puts a schema below an applicator, and a value where that applicator looks for it. */
interface Wrapper {
  schema(schema: Schema): JsonObject;
  value(value: Json): Json;
}

const BRANCHING: readonly string[] = [
  "anyOf",
  "oneOf",
  "not",
  "if",
  "contains",
  "type",
  "disallow",
];

function isInside(place: Subschema | undefined, outer: Subschema): boolean {
  return place !== undefined && (place === outer || isInside(place.parent, outer));
}

/** Puts a schema in a subschema's place, with what references may need of the old one. */
function substitute(bench: Workbench, place: Subschema, schema: Schema): void {
  const old = bench.object(place);
  if (isObject(schema) && isObject(old)) {
    const [id, definitions] = [idKeyword(place.dialect), definitionsKeyword(place.dialect)];
    if (id in old && place.resource === place) schema[id] ??= old[id]!;
    if (definitions in old) {
      schema[definitions] = { ...old[definitions] as JsonObject, ...schema[definitions] as object };
    }
  }
  bench.replace(place, schema);
}

/** Moves `inner` to the place of `outer`, which `wrap` may keep a plainer applicator in. */
function lift(outer: Subschema, inner: Subschema, wrap = (schema: Schema): Schema => schema): Edit {
  return (bench) => {
    if (!isInside(outer, inner)) substitute(bench, outer, wrap(bench.take(inner)));
  };
}

/** Like `lift`, and moves the value that `inner` was applied to along with it. */
function liftWithValue(
  { sample, expectation }: Discrepancy,
  outer: Application,
  inner: Application,
  wrap?: Wrapper,
): Edit {
  return (bench) => {
    lift(outer.subschema, inner.subschema, wrap?.schema)(bench);
    if (pathTo(outer).some(({ keyword }) => keyword === "propertyNames")) return;
    const value = wrap ? wrap.value(inner.instance) : inner.instance;
    bench.setValue(sample.expectations.indexOf(expectation), outer.instanceLocation, value);
  };
}

/** Makes a subschema on the way to the wrong annotation the root, the deepest first. */
export function* newRoots(discrepancy: Discrepancy): Generator<Edit> {
  const [root] = discrepancy.expectation.trace.applications;
  const application = applicationOf(discrepancy);
  const inners = application ? pathTo(application).slice(1).reverse() : root!.children.slice(0, 8);
  for (const inner of inners) yield liftWithValue(discrepancy, root!, inner);
}

/** Makes each branch the root whose failure alone does not make the instance invalid. */
export function* branchesAsRoots(discrepancy: Discrepancy): Generator<Edit> {
  const { applications } = discrepancy.expectation.trace;
  for (const inner of applications.filter(({ keyword }) => BRANCHING.includes(keyword))) {
    yield liftWithValue(discrepancy, applications[0]!, inner);
  }
}

/** Each application but the root's, with the one that made it. */
function stepsOf({ expectation }: Discrepancy): [outer: Application, inner: Application][] {
  return expectation.trace.applications.slice(1).map((inner) => [inner.parent!, inner]);
}

export function* fewerLevels(discrepancy: Discrepancy): Generator<Edit> {
  const { subschemas, references } = discrepancy.sample.index;
  for (const [outer, inner] of stepsOf(discrepancy)) yield liftWithValue(discrepancy, outer, inner);
  for (const outer of subschemas) {
    const referred = references.filter(({ from }) => from === outer);
    const targets = referred.map(({ target }) => target!);
    for (const inner of [...outer.children.values(), targets].flat()) yield lift(outer, inner);
    if (keywordsOf(outer).length < 2) continue;
    for (const inner of inPlaceChildren(outer)) {
      yield merge(outer, inner.path[outer.path.length]!, inner);
    }
    for (const { keyword, target } of referred) yield merge(outer, keyword, target!);
  }
}

/** Puts the keywords of `inner` in the place of the keyword that leads to it. */
function merge(outer: Subschema, keyword: string, inner: Subschema): Edit {
  return (bench) => {
    if (isInside(outer, inner)) return;
    const moved = bench.take(inner);
    delete bench.object(outer)[keyword];
    Object.assign(bench.object(outer), moved);
  };
}

/** Turns an applicator or a reference into `allOf` or `properties`. */
export function* plainApplicators(discrepancy: Discrepancy): Generator<Edit> {
  const allOf = discrepancy.sample.dialect.release === 3 ? "extends" : "allOf";
  const inPlace: Wrapper = { schema: (schema) => ({ [allOf]: [schema] }), value: (value) => value };
  const underName = (name: string): Wrapper => ({
    schema: (schema) => ({ properties: { [name]: schema } }),
    value: (value) => ({ [name]: value }),
  });
  for (const [outer, inner] of stepsOf(discrepancy)) {
    const ownName = inner.subschema.path.at(-1) ?? "a";
    for (const wrapper of [inPlace, underName("a"), underName(ownName)]) {
      yield liftWithValue(discrepancy, outer, inner, wrapper);
      // The same again, keeping the other keywords of `outer`.
      yield (bench) => {
        const schema = (moved: Schema): JsonObject => {
          const { [inner.keyword]: _, ...others } = bench.object(outer.subschema);
          return { ...others, ...wrapper.schema(moved) };
        };
        liftWithValue(discrepancy, outer, inner, { ...wrapper, schema })(bench);
      };
    }
  }
}
