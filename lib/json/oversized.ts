// The limits on the parts of a test file, in whichever layout.

import {
  CASE_TOO_LARGE,
  MAX_CASE_POINTERS,
  MAX_CASE_VALUES,
  MAX_PARTS,
  POINTERS_TOO_LONG,
  tooManyParts,
} from "./limits.ts";
import type { JsonNode } from "./parse.ts";

/** A part of a file that is past a limit. */
export interface Excess {
  node: JsonNode;
  message: string;
  hint: string;
}

function excessOfCase(node: JsonNode): Excess[] {
  if (node.valueCount > MAX_CASE_VALUES) return [{ node, ...CASE_TOO_LARGE }];
  return node.pointerLengths > MAX_CASE_POINTERS ? [{ node, ...POINTERS_TOO_LONG }] : [];
}

function itemsOf({ children }: JsonNode, ...names: string[]): JsonNode[] {
  return children?.find(({ key }) => key && names.includes(key.name))?.children ?? [];
}

/** Each case that is too large, and the first case, test or assertion that is one too many. */
export function oversizedParts(root: JsonNode): Excess[] {
  const cases = Array.isArray(root.value) ? root.children! : itemsOf(root, "suite", "tests");
  if (root.valueCount <= MAX_PARTS) return cases.flatMap(excessOfCase);
  const tests = cases.flatMap((node) => itemsOf(node, "tests"));
  const assertions = tests.flatMap((node) => itemsOf(node, "assertions"));
  const crowded = Object.entries({ cases, tests, assertions }).find(([, { length }]) =>
    length > MAX_PARTS
  );
  if (crowded) return [{ node: crowded[1][MAX_PARTS]!, ...tooManyParts(crowded[0]) }];
  return cases.flatMap(excessOfCase);
}
