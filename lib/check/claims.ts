// A claim is one thing that a test expects: an assertion about annotations, or the `valid` of a
// validation test.

import { isString, type Json, member, type Path, valueAt } from "../json/json.ts";
import type { Source } from "../json/source.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import { withSlot } from "../json/written.ts";
import { itemPaths, listItems } from "./parts.ts";
import type { RuleFinding } from "./rule.ts";

/** An assertion that names a location and a keyword. Its `expected` may be anything. */
export interface AssertionClaim {
  path: Path;
  test: Test;
  assertion: Assertion;
}

/** A validation test, with its `data` as the `instance`. */
export interface ValidityClaim {
  path: Path;
  test: { instance: Json };
  valid: boolean;
  assertion?: undefined;
}

export type Claim = AssertionClaim | ValidityClaim;

/** The assertions of the case at `path` that have an instance, a location and a keyword. */
export function locatedIn(source: Source, path: Path): AssertionClaim[] {
  const located: AssertionClaim[] = [];
  listItems(valueAt(source.value, path), "tests").forEach((test, i) => {
    if (member(test, "instance") === undefined) return;
    listItems(test, "assertions").forEach((assertion, j) => {
      if (!isString(member(assertion, "location")) || !isString(member(assertion, "keyword"))) {
        return;
      }
      located.push(
        {
          path: [...path, "tests", i, "assertions", j],
          test,
          assertion,
        } as unknown as AssertionClaim,
      );
    });
  });
  return located;
}

/** The well-formed tests of the validation case at `path`. */
export function validityClaimsIn(source: Source, path: Path): ValidityClaim[] {
  return itemPaths(source, [...path, "tests"]).flatMap((testPath) => {
    const test = valueAt(source.value, testPath);
    const valid = member(test, "valid");
    if (typeof valid !== "boolean" || member(test, "data") === undefined) return [];
    return [{ path: testPath, test: withSlot({}, "instance", [test as object, "data"]), valid }];
  });
}

/** Where the instance of a claim is written. */
export function instancePath({ path, assertion }: Claim): Path {
  return assertion ? [...path.slice(0, -2), "instance"] : [...path, "data"];
}

/** An instance as it is written, without the space between its tokens. Escapes stay as they are. */
export function writtenInstance(source: Source, claim: Claim): string {
  const { start, end } = source.nodeAt(instancePath(claim));
  return source.text.slice(start, end).replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
}

/** The claims of a case that none of the findings is about. */
export function claimsWithoutFinding<T extends Claim>(
  claims: readonly T[],
  findings: readonly RuleFinding[],
): readonly T[] {
  if (findings.length === 0 || claims.length === 0) return claims;
  const keyOf = (path: Path): string => path.slice(0, claims[0]!.path.length).join("/");
  const affected = new Set(
    findings.flatMap(({ path, alsoAbout = path }) => [keyOf(path), keyOf(alsoAbout)]),
  );
  return claims.filter(({ path }) => !affected.has(keyOf(path)));
}
