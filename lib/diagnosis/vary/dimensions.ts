// The list of all the ways in which a smallest case is varied.

import { keywordValue } from "../../locations/subschema.ts";
import { type Discrepancy, wrongKeyword } from "../discrepancies.ts";
import type { SampleEdit } from "../editable_sample.ts";
import { fewerLevels } from "../shrink/lift.ts";
import { fewerInstances, fewerKeywords, smallerInstances } from "../shrink/remove.ts";
import { plainKeywords, plainNames, plainUris } from "../shrink/simplify.ts";
import { addTitles } from "./titles.ts";
import type { Dimension } from "./dimension.ts";
import {
  annotationDimensions,
  instanceDimensions,
  nameDimensions,
  neighbourDimensions,
} from "./values.ts";
import {
  limitDimensions,
  patternDimensions,
  resultDimensions,
  trivialDimensions,
  typeDimensions,
} from "./assertions.ts";
import {
  applicatorDimensions,
  depthDimensions,
  referenceDimensions,
  siblingDimensions,
} from "./applicators.ts";

/** Variations that add titles to the other subschemas, to show which of them annotate correctly. */
function* titleDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  if (wrongKeyword(discrepancy) === undefined) return;
  const { sample } = discrepancy;
  const withTitles = addTitles(sample, "nothing");
  // Without an anchor, a dynamic reference leads elsewhere, and the title there shows how that goes.
  const withoutAnchor = sample.index.subschemas.flatMap((place) =>
    ["$dynamicAnchor", "$recursiveAnchor"].filter((name) => keywordValue(place, name))
      .map((name): SampleEdit => (copy) => {
        withTitles(copy);
        delete copy.object(place)[name];
      })
  );
  yield { edits: [withTitles, ...withoutAnchor], part: "others" };
}

/**
 * The shrinking steps, tried again as variations. Each that passes shows what the failure needs.
 */
function* smallerDimensions(discrepancy: Discrepancy): Generator<Dimension> {
  const passes = [
    fewerInstances,
    fewerKeywords,
    fewerLevels,
    smallerInstances,
    plainKeywords,
    plainNames,
    plainUris,
  ];
  for (const pass of passes) yield { edits: [...pass(discrepancy)] };
}

/** Every way in which a smallest case is varied within its dialect. */
export function listDimensions(smallest: Discrepancy): Dimension[] {
  // Each hang takes real time. The steps that shrinking could not take are known not to hang.
  if (smallest.fails === "timeout") return [...smallerDimensions(smallest)];
  return [
    annotationDimensions,
    neighbourDimensions,
    instanceDimensions,
    typeDimensions,
    limitDimensions,
    resultDimensions,
    trivialDimensions,
    patternDimensions,
    smallerDimensions,
    titleDimensions,
    referenceDimensions,
    nameDimensions,
    siblingDimensions,
    depthDimensions,
    applicatorDimensions,
  ].flatMap((dimensions) => [...dimensions(smallest)]);
}
