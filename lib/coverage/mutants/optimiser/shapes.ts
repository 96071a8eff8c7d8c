// Helpers for the optimiser mutants: tests for shapes of schema, and ways to lose annotations.

import { isString, member } from "../../../json/json.ts";
import type { Subschema } from "../../../locations/subschema.ts";
import type { Application } from "../../../reference/mod.ts";
import { appliedValue, constrainingKeywords } from "../../applications.ts";
import { drops, skips } from "../../misreport.ts";
import type { Behaviour, Fault } from "../../mutant.ts";

/** Defines an optimiser mutant. By default it applies from draft 4, whose keywords the shapes use. */
export function shortcut(fault: string, does: Behaviour, compatibility = "4"): Fault {
  return { fault, does, compatibility };
}

/** Loses the annotations of a subschema's own keywords, and keeps those from below it. */
export function losesOwn(test: (application: Application) => boolean): Behaviour {
  return drops(({ application }) => test(application));
}

/** Loses the annotations below some keywords, in the applications for which the test holds. */
export function losesBelow(
  keywords: string,
  test: (holder: Application, child: Application) => boolean,
): Behaviour {
  const names = keywords.split("|");
  return skips((child) => names.includes(child.keyword) && test(child.parent!, child));
}

/** Whether a subschema has constraints, and only these. */
export function onlyChecks(subschema: Subschema, ...keywords: string[]): boolean {
  const constraints = constrainingKeywords(subschema);
  return constraints.length > 0 && constraints.every((name) => keywords.includes(name));
}

/** Whether a subschema only checks for one type, which is neither object nor array. */
export function isScalarCheck(subschema: Subschema): boolean {
  const type = member(subschema.schema, "type");
  return onlyChecks(subschema, "type") && isString(type) && type !== "object" && type !== "array";
}

/** The number of members in the value of a keyword. */
export function countMembers(application: Application, keyword: string): number {
  const value = appliedValue(application, keyword);
  return typeof value === "object" && value !== null ? Object.keys(value).length : 0;
}

export function subschemasUnder({ subschema }: Application, keyword: string): readonly Subschema[] {
  return subschema.children.get(keyword) ?? [];
}
