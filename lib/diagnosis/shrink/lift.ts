// Steps that move a subschema up, past the applicators and references above it.

import { isObject, type JsonObject, member, type Schema } from "../../json/json.ts";
import type { Slot } from "../../json/written.ts";
import { idKeyword, keywordIn, MAY_PASS_DESPITE_FAILURE } from "../../locations/keywords.ts";
import { listKeywords, type Subschema } from "../../locations/subschema.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import { type Discrepancy, findAnnotatingApplication } from "../discrepancies.ts";
import { definitionsKeyword, inPlaceChildren, isInApplicator } from "../references.ts";
import { plainestWrapper, plainWrappers, type Wrapper } from "../wrappers.ts";
import { copyInto, type EditableSample, type SampleEdit } from "../editable_sample.ts";

function isInside(place: Subschema | undefined, outer: Subschema): boolean {
  return place !== undefined && (place === outer || isInside(place.parent, outer));
}

/** Replaces a subschema, but keeps its `$schema`, identifier and definitions for references. */
function substitute(copy: EditableSample, place: Subschema, schema: Schema): void {
  const old = copy.object(place);
  if (isObject(schema) && isObject(old)) {
    for (const name of place.resource === place ? ["$schema", idKeyword(place.dialect)] : []) {
      if (name in old) schema[name] ??= old[name]!;
    }
    for (const definitions of ["definitions", "$defs"].filter((name) => name in old)) {
      schema[definitions] = { ...old[definitions] as JsonObject, ...schema[definitions] as object };
    }
  }
  copy.replace(place, schema);
}

/** Replaces `outer` with `inner`. `wrap` may put a simpler applicator around `inner`. */
function lift(
  outer: Subschema,
  inner: Subschema,
  wrap = (schema: Schema): Schema => schema,
): SampleEdit {
  return (copy) => {
    if (!isInside(outer, inner)) substitute(copy, outer, wrap(copy.take(inner)));
  };
}

/** Like `lift`, and moves the value that `inner` was applied to along with it. */
function liftWithValue(
  { sample, expectation }: Discrepancy,
  outer: Application,
  inner: Application,
  wrap?: Wrapper,
): SampleEdit {
  return (copy) => {
    lift(outer.subschema, inner.subschema, wrap?.schema)(copy);
    if (pathTo(outer).some(({ keyword }) => keyword === "propertyNames")) return;
    const own: Slot = [inner, "instance"];
    const value: Slot = wrap?.value ? [[wrap.value(own)], "0"] : own;
    copy.setValue(sample.expectations.indexOf(expectation), outer.instanceLocation, value);
  };
}

/** Edits that each make one subschema above the wrong annotation the root, the deepest first. */
export function* newRoots(discrepancy: Discrepancy): Generator<SampleEdit> {
  const own = ownApplications(discrepancy);
  const [root] = own;
  const application = findAnnotatingApplication(discrepancy);
  const inners = application ? pathTo(application).slice(1).reverse() : root!.children.slice(0, 8);
  for (const inner of inners) {
    if (own.includes(inner)) yield liftWithValue(discrepancy, root!, inner);
  }
}

/**
 * Edits that each make one branch the root. A branch is a subschema that can fail while its parent
 * passes, as in `anyOf`. Each is also tried under `allOf`, since some bugs do not affect the root.
 */
export function* branchesAsRoots(discrepancy: Discrepancy): Generator<SampleEdit> {
  const [applications, { dialect }] = [ownApplications(discrepancy), discrepancy.sample];
  const branches = applications.filter(({ keyword }) => MAY_PASS_DESPITE_FAILURE.has(keyword));
  for (const wrapper of [undefined, plainWrappers(dialect)[0]]) {
    for (const inner of branches) {
      if (mayFail(inner)) {
        yield liftWithValue(discrepancy, applications[0]!, inner, wrapper);
      }
    }
  }
}

function mayFail({ subschema }: Application): boolean {
  return listKeywords(subschema).some((name) => !/^(title|description|default)$/.test(name));
}

/** The applications of the sample's own subschemas, without those of a standard meta-schema. */
export function ownApplications({ sample, expectation }: Discrepancy): Application[] {
  const own = new Set(sample.index.subschemas);
  return expectation.trace.applications.filter((application) =>
    pathTo(application).every(({ subschema }) => own.has(subschema))
  );
}

/** Lists each application of a subschema, except the root's, paired with its parent. */
export function listSteps(discrepancy: Discrepancy): [outer: Application, inner: Application][] {
  return ownApplications(discrepancy).slice(1).map((inner) => [inner.parent!, inner]);
}

/** Edits that each remove one level of nesting, by replacing or merging a parent with its child. */
export function* fewerLevels(discrepancy: Discrepancy): Generator<SampleEdit> {
  const { subschemas, references } = discrepancy.sample.index;
  const own = new Set(subschemas);
  for (const [outer, inner] of listSteps(discrepancy)) {
    yield liftWithValue(discrepancy, outer, inner);
  }
  for (const outer of subschemas) {
    const referred = references.filter(({ from, target }) => from === outer && own.has(target!));
    const targets = referred.map(({ target }) => target!);
    for (const inner of [...outer.children.values(), targets].flat()) yield lift(outer, inner);
    if (listKeywords(outer).length < 2) continue;
    for (const inner of inPlaceChildren(outer)) {
      yield merge(outer, inner.path[outer.path.length]!, inner);
    }
    for (const { keyword, target } of referred) yield merge(outer, keyword, target!);
  }
}

/** Puts the keywords of `inner` in the place of the keyword that leads to it. */
function merge(outer: Subschema, keyword: string, inner: Subschema): SampleEdit {
  return (copy) => {
    if (isInside(outer, inner)) return;
    const moved = copy.take(inner);
    delete copy.object(outer)[keyword];
    Object.assign(copy.object(outer), moved);
  };
}

/** Puts another applicator in the place of the one that made an application. */
export function replaceApplicator(
  discrepancy: Discrepancy,
  inner: Application,
  wrapper: Wrapper,
): SampleEdit {
  const outer = inner.parent!;
  const replaced = /^(then|else)$/.test(inner.keyword) ? [inner.keyword, "if"] : [inner.keyword];
  return (copy) => {
    const schema: Wrapper["schema"] = (moved) => {
      // The new applicator takes the place of the old, since a bug may depend on the order.
      const added = wrapper.schema(moved);
      const entries = Object.entries(copy.object(outer.subschema)).flatMap((entry) =>
        entry[0] === inner.keyword
          ? Object.entries(added)
          : replaced.includes(entry[0])
          ? []
          : [entry]
      );
      return { ...Object.fromEntries(entries), ...added };
    };
    liftWithValue(discrepancy, outer, inner, { ...wrapper, schema })(copy);
  };
}

/**
 * Edits that turn applicators into `allOf`, `properties` or `items`, and failing subschemas into
 * `false`. Applicators above the wrong annotation are left alone, since the replacements could lose
 * it through another bug.
 */
export function* plainApplicators(discrepancy: Discrepancy): Generator<SampleEdit> {
  const annotating = findAnnotatingApplication(discrepancy);
  const annotatingPath = new Set(
    annotating && pathTo(annotating).map(({ subschema }) => subschema),
  );
  for (const [, inner] of listSteps(discrepancy)) {
    const { subschema, keyword, valid } = inner;
    if (annotatingPath.has(subschema)) continue;
    if (!valid) yield (copy) => copy.replace(subschema, false);
    const plain = plainestWrapper(subschema.dialect, keyword, inner.instanceLocation);
    if (plain.keyword !== keyword) yield replaceApplicator(discrepancy, inner, plain);
  }
}

/** Moves each subschema that is never applied below `properties`, whatever keyword held it. */
export function* plainHolders(discrepancy: Discrepancy): Generator<SampleEdit> {
  if (discrepancy.judged.check.assertion) return;
  const applied = new Set(ownApplications(discrepancy).map(({ subschema }) => subschema));
  for (const place of discrepancy.sample.index.subschemas) {
    for (const [keyword, [child, ...others]] of place.children) {
      if (!child || others.length > 0 || applied.has(child) || keyword === "properties") continue;
      yield (copy) => {
        const [moved, holder] = [copy.take(child), copy.object(place)];
        delete holder[keyword];
        holder.properties = { ...holder.properties as JsonObject, u: moved };
      };
    }
  }
}

/** Edits that each end a recursion, by moving the target's annotations and assertions to the reference. */
export function* fewerRecursions({ sample: { index } }: Discrepancy): Generator<SampleEdit> {
  for (const { from, keyword, target } of index.references) {
    if (!target || !isInside(from, target) || from === target) continue;
    const moved = listKeywords(target).filter((name) =>
      /^(annotation|assertion)$/.test(keywordIn(target.dialect, name)?.role ?? "annotation")
    );
    yield (copy) => {
      delete copy.object(from)[keyword];
      for (const name of moved) {
        copyInto([copy.object(from), name], [copy.object(target), name]);
        delete copy.object(target)[name];
      }
    };
  }
}

/** Edits that each move the target of a reference out of its applicator, into the definitions. */
export function* plainTargets({ sample: { index } }: Discrepancy): Generator<SampleEdit> {
  for (const { from, keyword, text, target } of index.references) {
    if (!target || !index.subschemas.includes(target) || !isInApplicator(target)) continue;
    const definitions = definitionsKeyword(target.dialect);
    yield (copy) => {
      const [resource, moved] = [copy.object(target.resource), copy.take(target)];
      const name = [..."abcdefghij"].find((letter) => !member(resource[definitions], letter)) ??
        "z";
      resource[definitions] = { ...resource[definitions] as JsonObject, [name]: moved };
      // A boolean has no identity, so the reference to it cannot be mended afterwards.
      if (!isObject(moved)) {
        copy.object(from)[keyword] = text.replace(/#.*/s, `#/${definitions}/${name}`);
      }
    };
  }
}
