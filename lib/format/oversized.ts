// The limits on the parts of a test file, in whichever layout.

import { CASE_TOO_LARGE, MAX_CASE_VALUES, MAX_PARTS, tooManyParts } from "./limits.ts";
import type { JsonNode } from "./parse.ts";

/** A part of a file that is past a limit. */
export interface Excess {
  node: JsonNode;
  message: string;
  hint: string;
}

function valuesIn({ children = [] }: JsonNode): number {
  return children.reduce((sum, child) => sum + valuesIn(child), 1);
}

function itemsOf({ children }: JsonNode, ...names: string[]): JsonNode[] {
  return children?.find(({ key }) => key && names.includes(key.name))?.children ?? [];
}

/** Each case that is too large, and the first case, test or assertion that is one too many. */
export function oversizedParts(root: JsonNode): Excess[] {
  // Each value takes a character, so a short text is inside every limit.
  if (root.end <= Math.min(MAX_PARTS, MAX_CASE_VALUES)) return [];
  const cases = Array.isArray(root.value) ? root.children! : itemsOf(root, "suite", "tests");
  const tests = cases.flatMap((node) => itemsOf(node, "tests"));
  const assertions = tests.flatMap((node) => itemsOf(node, "assertions"));
  const crowded = Object.entries({ cases, tests, assertions }).find(([, { length }]) =>
    length > MAX_PARTS
  );
  if (crowded) return [{ node: crowded[1][MAX_PARTS]!, ...tooManyParts(crowded[0]) }];
  return cases.filter((node) =>
    node.end - node.start > MAX_CASE_VALUES && valuesIn(node) > MAX_CASE_VALUES
  ).map((node) => ({
    node,
    ...CASE_TOO_LARGE,
  }));
}
