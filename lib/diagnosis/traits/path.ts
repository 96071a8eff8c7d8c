// Traits of the evaluation path from the root to one application of a subschema.

import { CHOICE_KEYWORDS, keywordIn } from "../../locations/keywords.ts";
import { keywordValue, listKeywords, type Subschema } from "../../locations/subschema.ts";
import { type Application, pathTo, type Trace } from "../../reference/mod.ts";
import { referenceTraits } from "./references.ts";

/** The keywords of a subschema that can make a value fail. */
export function activeKeywords(subschema: Subschema): string[] {
  return listKeywords(subschema).filter((name) => {
    const role = keywordIn(subschema.dialect, name)?.role;
    return role === "assertion" || role === "applicator" || role === "reference";
  });
}

/** The traits of an applicator or a reference, and of the keywords beside it. */
export function applicatorTraits(holder: Subschema, keyword: string): string[] {
  const others = activeKeywords(holder).filter((name) => name !== keyword);
  const traits = [`under ${keyword}`, ...others.map((name) => `beside ${keyword}/${name}`)];
  const conditionals = others.filter((name) => /^(if|then|else)$/.test(name));
  if (/^(if|then|else)$/.test(keyword) && conditionals.length === 0) traits.push(`lone ${keyword}`);
  if (keyword === "contains" && keywordValue(holder, "minContains") === 0) traits.push("zero-min");
  const required = keywordValue(holder, "required");
  if (keyword === "properties" && Array.isArray(required) && required.length > 1) {
    traits.push("several-required");
  }
  if (keyword === "items" && Array.isArray(keywordValue(holder, keyword))) traits.push("tuple");
  if (keywordIn(holder.dialect, keyword)?.role !== "reference") return traits;
  return [...traits, "by-reference", ...referenceTraits(holder, keyword)];
}

/** From about this many subschemas or values, implementations may switch to an optimised path. */
export const WIDE = 8;

/** Traits of an application's position among the others of its keyword, such as "later anyOf". */
function peerTraits(application: Application): string[] {
  const { keyword } = application;
  const peers = application.parent!.children.filter((child) => child.keyword === keyword);
  if (peers.length === 1) return [`only ${keyword}`];
  const at = peers.indexOf(application);
  const [before, after] = [peers.slice(0, at), peers.slice(at + 1)];
  const chooses = CHOICE_KEYWORDS.has(keyword);
  return [
    peers.length >= WIDE && `wide ${keyword}`,
    before.length > 0 && `later ${keyword}`,
    after.length > 0 && `earlier ${keyword}`,
    chooses && before.some(({ valid }) => valid) && `after-match ${keyword}`,
    before.some(({ valid }) => !valid) && `after-failure ${keyword}`,
    after.some(({ valid }) => !valid) && `before-failure ${keyword}`,
  ].filter((trait) => trait !== false);
}

function stepTraits(application: Application, parent: Application): string[] {
  const { keyword, subschema } = application;
  const traits = [...applicatorTraits(parent.subschema, keyword), ...peerTraits(application)];
  if (parent.parent) traits.push(`nested ${parent.keyword}/${keyword}`);
  if (activeKeywords(subschema).length === 0) traits.push(`asserts-nothing ${keyword}`);
  if (traits.includes("by-reference")) {
    if (pathTo(parent).some((above) => above.subschema === subschema)) traits.push("recursive");
    if (subschema.resource !== parent.subschema.resource) traits.push(`leaves-resource ${keyword}`);
  }
  return traits;
}

const known = new WeakMap<Application, readonly string[]>();

/** The traits of every step from the root down to an application. */
export function pathTraits(application: Application): readonly string[] {
  let traits: readonly string[] = [];
  for (const step of pathTo(application).slice(1)) {
    traits = known.get(step) ?? [...new Set([...traits, ...stepTraits(step, step.parent!)])];
    known.set(step, traits);
  }
  return traits;
}

/** Traits for the keywords through which other evaluation paths than `own` reach `location`. */
export function neighbourTraits(trace: Trace, location: string, own: Application): string[] {
  const shared = new Set(pathTo(own));
  const traits = new Set<string>();
  for (const other of trace.applications) {
    if (other.instanceLocation !== location || shared.has(other)) continue;
    const steps = pathTo(other).filter((step) => !shared.has(step));
    if (steps[0]!.parent === own && own.instanceLocation === location) continue;
    for (const { keyword, valid } of steps) {
      traits.add(`shared-with ${keyword}`);
      if (!valid) traits.add(`shared-with-failed ${keyword}`);
    }
  }
  return [...traits];
}
