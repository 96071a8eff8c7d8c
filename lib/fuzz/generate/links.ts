// Writes the URIs of a case's references and identifiers, once every subschema has its place.

import { V1 } from "../../format/dialects.ts";
import { isObject, type JsonObject } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import {
  findAnchor,
  inPlaceChildren,
  pointerTo,
  waysTo,
  writeReference,
} from "../../diagnosis/references.ts";
import { pointerToEmbedded } from "../../diagnosis/fair_schemas.ts";
import { indexSample, type Sample } from "../../diagnosis/sample.ts";
import type { Builder, Link } from "./builder.ts";
import { UNUSUAL_URIS } from "./constructs.ts";

/** A URI as it is, or relative to a base. */
function drawRelativeForm(uri: string, base: string, { random, avoided }: Builder): string {
  const isPlain = avoided.has(UNUSUAL_URIS);
  return random.pick(waysTo(uri, base).filter((form) => !isPlain || !form.startsWith("//")));
}

/** One of the URI references that lead from one subschema to another. */
function drawReference(
  target: Subschema,
  from: Subschema,
  { keyword }: Link,
  builder: Builder,
): string {
  const { random } = builder;
  const { resource, dialect } = target;
  const pointer = pointerToEmbedded(target, from);
  if (pointer !== undefined && keyword === "$ref" && random.chance(0.6)) return pointer;
  let address = writeReference(target, from)!;
  const mayNameItself = dialect.release > 4 && resource.base !== ROOT_URI;
  if (address === "" && mayNameItself && random.chance(0.2)) address = resource.base;
  const isCanonical = address === "" || address === resource.base;
  if (address !== "") address = drawRelativeForm(address, from.base, builder);

  const anchor = isCanonical ? findAnchor(target) : undefined;
  if (anchor && random.chance(keyword === "$ref" ? 0.7 : 0.9)) return `${address}#${anchor}`;
  const isBare = target === resource && (!isCanonical || random.chance(address === "" ? 0.1 : 0.8));
  return isBare ? address : address + pointerTo(target);
}

/** Whether evaluating `place` can come to `goal` without moving to a part of the instance. */
function leadsTo(place: Subschema, goal: Subschema, targets: Map<Subschema, Subschema>): boolean {
  const reached = new Set([place]);
  for (const next of reached) {
    if (targets.has(next)) reached.add(targets.get(next)!);
    for (const child of inPlaceChildren(next)) reached.add(child);
  }
  return reached.has(goal);
}

/** May rewrite an absolute identifier as a relative one, or with an empty fragment. */
function respellIdentifier(place: Subschema, builder: Builder): void {
  const { random, dialect } = builder;
  const keyword = idKeyword(dialect);
  const schema = place.schema as JsonObject;
  if (schema[keyword] !== place.base) return;
  const outer = place.parent?.base ?? (place.document || ROOT_URI);
  const mayEndInHash = dialect.release !== 2019 && dialect.release !== V1;
  schema[keyword] = drawRelativeForm(place.base, outer, builder) +
    (mayEndInHash && random.chance(0.1) ? "#" : "");
}

export function resolveLinks(documents: Omit<Sample, "instances">, builder: Builder): void {
  const { random, links, rates } = builder;
  if (links.length === 0 && !rates.id) return;
  const { subschemas } = indexSample(documents);
  const places = new Map(subschemas.map((place) => [place.schema, place]));
  const targets = new Map<Subschema, Subschema>();
  // The links that have a target go first, so that the others can share those targets.
  const isUntargeted = (link: Link): number => Number(link.target === undefined);

  for (const link of links.toSorted((a, b) => isUntargeted(a) - isUntargeted(b))) {
    const from = places.get(link.holder);
    if (!from) continue;
    // Shared targets and recursion are the likeliest, as they are in real schemas.
    const choices = link.target
      ? [places.get(link.target)]
      : random.some([...targets.values(), from.resource], 1).concat(random.some(subschemas, 3))
        .slice(random.integer(0, 1));
    const target = choices.find((choice) =>
      choice && writeReference(choice, from) !== undefined && !leadsTo(choice, from, targets)
    );
    if (!target) {
      delete link.holder[link.keyword];
      continue;
    }
    targets.set(from, target);
    link.holder[link.keyword] = drawReference(target, from, link, builder);
  }
  for (const place of subschemas) {
    if (place.resource === place && isObject(place.schema)) respellIdentifier(place, builder);
  }
}
