// A smallest failing case and its contrast, the nearest case that the implementation gets right.

import type { Contrast, Example } from "../harness/results.ts";
import { stringify, stringifySlot } from "../json/stringify.ts";
import { printable } from "../system/text.ts";
import { answerDetails, caseDetails, type Detail, joinToFit, jsonText } from "./details.ts";

/** The parts of a contrast that differ from the failing case, each after its name. */
function contrastParts(failing: Contrast, contrast: Contrast): string[] {
  const differs = (field: keyof Contrast): boolean =>
    stringify(failing[field] ?? null) !== stringify(contrast[field] ?? null);
  const named = (name: string, field: keyof Contrast): string =>
    contrast[field] === undefined
      ? `no ${name}`
      : joinToFit(`with the ${name}`, jsonText([contrast, field])).slice("with ".length);
  const instancesDiffer = stringifySlot([failing, "instance"]) !==
    stringifySlot([contrast, "instance"]);
  return [
    differs("dialect") && `the dialect ${printable(contrast.dialect)}`,
    differs("schema") && named("schema", "schema"),
    differs("externalSchemas") && named("external schemas", "externalSchemas"),
    differs("earlierInstances") && named("earlier instances", "earlierInstances"),
    instancesDiffer && named("instance", "instance"),
  ].filter((part) => part !== false);
}

/** The labelled lines of a failing case, what was wrong with its answer, and what makes it pass. */
export function pairDetails(failing: Example, contrast: Contrast | undefined): Detail[] {
  const { dialect, keyword, location } = failing;
  const asked = keyword === undefined ? "" : `; ${keyword} at ${JSON.stringify(location)}`;
  const changes = contrast ? contrastParts(failing, contrast) : [];
  return [
    ["smallest", printable(`in ${dialect}${asked}`)],
    ...caseDetails(failing),
    ...answerDetails(failing),
    ...changes.length > 0 ? [["passes", `with ${changes.join("\nand ")}`] as const] : [],
  ];
}
