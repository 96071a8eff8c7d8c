// Questions that mutants ask about an application of a subschema.

import { type Json, member } from "../json/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import { listKeywords, type Subschema } from "../locations/subschema.ts";
import { type Application, droppedBy, pathTo } from "../reference/mod.ts";

/** The value of a keyword in the subschema that was applied. */
export function appliedValue(application: Application | undefined, name: string): Json | undefined {
  return member(application?.subschema.schema, name);
}

export function has(application: Application | undefined, name: string): boolean {
  return appliedValue(application, name) !== undefined;
}

/** The applications that one keyword of an application has made. */
export function appliedBy(application: Application | undefined, name: string): Application[] {
  return application?.children.filter(({ keyword }) => keyword === name) ?? [];
}

/** The applications that the same keyword of the same parent made, this one included. */
export function peers({ parent, keyword }: Application): Application[] {
  return appliedBy(parent, keyword);
}

export function earlierPeers(application: Application): Application[] {
  const all = peers(application);
  return all.slice(0, all.indexOf(application));
}

export function laterPeers(application: Application): Application[] {
  const all = peers(application);
  return all.slice(all.indexOf(application) + 1);
}

/** How many of the earlier peers passed. */
export function matchesBefore(application: Application): number {
  return earlierPeers(application).filter(({ valid }) => valid).length;
}

/** The applications after `ancestor` on the way down to `application`. */
export function stepsBetween(ancestor: Application, application: Application): Application[] {
  const path = pathTo(application);
  return path.slice(path.indexOf(ancestor) + 1);
}

/** Whether a reference of any kind led to this application. */
export function isReferenced({ keyword }: Application): boolean {
  return keyword.startsWith("$");
}

/** Whether an application's annotations reach the result. */
export function isKept(application: Application): boolean {
  return droppedBy(application) === undefined;
}

/** The last name or index in an application's instance location. */
export function lastName({ instanceLocation }: Application): string {
  return splitPointer(instanceLocation).at(-1) ?? "";
}

/** The keywords of a subschema that can make a value fail. */
export function constrainingKeywords(subschema: Subschema): string[] {
  return listKeywords(subschema).filter((name) =>
    /^(assertion|applicator|reference)$/.test(keywordIn(subschema.dialect, name)?.role ?? "")
  );
}

export function cannotFail({ subschema }: Application): boolean {
  return subschema.schema !== false && constrainingKeywords(subschema).length === 0;
}
