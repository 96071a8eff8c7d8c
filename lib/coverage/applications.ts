// Questions that mutants ask about an application of a subschema.

import { type Json, member } from "../json/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import { keywordsOf, type Subschema } from "../locations/subschema.ts";
import { type Application, droppedBy, pathTo } from "../reference/mod.ts";

/** The value of a keyword in the subschema that was applied. */
export function keywordOf(application: Application | undefined, name: string): Json | undefined {
  return member(application?.subschema.schema, name);
}

export function has(application: Application | undefined, name: string): boolean {
  return keywordOf(application, name) !== undefined;
}

/** The applications that one keyword of an application has made. */
export function madeBy(application: Application | undefined, name: string): Application[] {
  return application?.children.filter(({ keyword }) => keyword === name) ?? [];
}

/** All that the same use of a keyword applied, this one included. */
export function peersOf({ parent, keyword }: Application): Application[] {
  return madeBy(parent, keyword);
}

export function peersBefore(application: Application): Application[] {
  const peers = peersOf(application);
  return peers.slice(0, peers.indexOf(application));
}

export function peersAfter(application: Application): Application[] {
  const peers = peersOf(application);
  return peers.slice(peers.indexOf(application) + 1);
}

export function matchesBefore(application: Application): number {
  return peersBefore(application).filter(({ valid }) => valid).length;
}

/** The applications after `ancestor` on the way down to `application`. */
export function stepsBetween(ancestor: Application, application: Application): Application[] {
  const path = pathTo(application);
  return path.slice(path.indexOf(ancestor) + 1);
}

/** Whether a reference of any kind made it. */
export function isReferenced({ keyword }: Application): boolean {
  return keyword.startsWith("$");
}

/** Whether its annotations reach the result. */
export function isKept(application: Application): boolean {
  return droppedBy(application) === undefined;
}

/** The name or index of its value. */
export function lastName({ instanceLocation }: Application): string {
  return splitPointer(instanceLocation).at(-1) ?? "";
}

/** The keywords of a subschema that can make a value fail. */
export function constraintsOf(subschema: Subschema): string[] {
  return keywordsOf(subschema).filter((name) =>
    /^(assertion|applicator|reference)$/.test(keywordIn(subschema.dialect, name)?.role ?? "")
  );
}

export function cannotFail({ subschema }: Application): boolean {
  return subschema.schema !== false && constraintsOf(subschema).length === 0;
}
