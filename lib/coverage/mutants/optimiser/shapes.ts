// The shapes of schema that optimising validators recognise, and what they lose by fusing them.

import { isString, member } from "../../../json/json.ts";
import type { Subschema } from "../../../locations/subschema.ts";
import type { Application } from "../../../reference/mod.ts";
import { constraintsOf, keywordOf } from "../../applications.ts";
import { drops, skips } from "../../misreport.ts";
import type { Behaviour, Fault } from "../../mutant.ts";

/** The shapes are written with the keywords of draft 4 and later. */
export function shortcut(fault: string, does: Behaviour, compatibility = "4"): Fault {
  return { fault, does, compatibility };
}

/** Loses the annotations of a subschema's own keywords, and keeps those from below it. */
export function losesOwn(test: (application: Application) => boolean): Behaviour {
  return drops(({ application }) => test(application));
}

/** Loses all that some keywords apply, where the test holds for the application that has them. */
export function losesBelow(
  keywords: string,
  test: (holder: Application, child: Application) => boolean,
): Behaviour {
  const names = keywords.split("|");
  return skips((child) => names.includes(child.keyword) && test(child.parent!, child));
}

/** Whether a subschema has constraints, and only these. */
export function onlyChecks(subschema: Subschema, ...keywords: string[]): boolean {
  const constraints = constraintsOf(subschema);
  return constraints.length > 0 && constraints.every((name) => keywords.includes(name));
}

/** Whether all that a subschema demands is one type that has no parts. */
export function isScalarCheck(subschema: Subschema): boolean {
  const type = member(subschema.schema, "type");
  return onlyChecks(subschema, "type") && isString(type) && type !== "object" && type !== "array";
}

/** The number of members in the value of a keyword. */
export function sizeOf(application: Application, keyword: string): number {
  const value = keywordOf(application, keyword);
  return typeof value === "object" && value !== null ? Object.keys(value).length : 0;
}

export function subschemasOf({ subschema }: Application, keyword: string): readonly Subschema[] {
  return subschema.children.get(keyword) ?? [];
}
