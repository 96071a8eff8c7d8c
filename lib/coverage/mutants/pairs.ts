// Applicators that are right alone, and wrong below or beside one other.

import { has, stepsBetween } from "../applications.ts";
import { leaks, skips } from "../misreport.ts";
import type { Fault, Theme } from "../mutant.ts";

function lostBelow(inner: string, outer: string, compatibility: string): Fault {
  return {
    fault: `\`${inner}\` does not collect directly below \`${outer}\`.`,
    compatibility,
    does: skips(({ keyword, parent }) => keyword === inner && parent!.keyword === outer),
  };
}

function lostBeside(loser: string, neighbour: string, compatibility: string): Fault {
  return {
    fault: `\`${loser}\` does not collect beside \`${neighbour}\`.`,
    compatibility,
    does: skips(({ keyword, parent }) => keyword === loser && has(parent, neighbour)),
  };
}

function escapesNot(inner: string, compatibility: string): Fault {
  return {
    fault: `\`${inner}\` switches collection back on below \`not\`.`,
    compatibility,
    does: leaks((failed, { application }) =>
      failed.keyword === "not" && stepsBetween(failed, application)[0]?.keyword === inner
    ),
  };
}

export const pairs: Theme = {
  "one-of-lost-below-all-of": lostBelow("oneOf", "allOf", "4"),
  "any-of-lost-below-patterns": lostBelow("anyOf", "patternProperties", "4"),
  "patterns-lost-below-one-of": lostBelow("patternProperties", "oneOf", "4"),
  "dependencies-lost-below-dependencies": lostBelow("dependencies", "dependencies", "<=7"),
  "one-of-lost-below-contains": lostBelow("oneOf", "contains", "6"),
  "contains-lost-below-if": lostBelow("contains", "if", "7"),
  "if-lost-below-then": lostBelow("if", "then", "7"),
  "all-of-lost-below-dependent": lostBelow("allOf", "dependentSchemas", "2019"),
  "ref-lost-below-unevaluated": lostBelow("$ref", "unevaluatedProperties", "2019"),
  "properties-lost-below-unevaluated-items": lostBelow("properties", "unevaluatedItems", "2019"),
  "any-of-escapes-not": escapesNot("anyOf", "4"),
  "items-escapes-not": escapesNot("items", "4"),
  "items-lost-beside-properties": lostBeside("items", "properties", "3"),
  "patterns-lost-beside-extends": lostBeside("patternProperties", "extends", "=3"),
  "one-of-lost-beside-not": lostBeside("oneOf", "not", "4"),
  "additional-lost-beside-names": lostBeside("additionalProperties", "propertyNames", "6"),
  "contains-lost-beside-any-of": lostBeside("contains", "anyOf", "6"),
  "else-lost-beside-dependent": lostBeside("else", "dependentSchemas", "2019"),
  "ref-lost-beside-dynamic-ref": lostBeside("$ref", "$dynamicRef", "2020"),
  "ref-lost-beside-recursive-ref": lostBeside("$ref", "$recursiveRef", "=2019"),
};
