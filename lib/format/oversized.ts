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

/** No text this short can reach a limit, not even with a long name above many values. */
const SHORT_TEXT = 4_000;

function excessOfCase(node: JsonNode): Excess[] {
  if (node.end - node.start <= SHORT_TEXT) return [];
  let [values, pointers] = [0, 0];
  function measure({ children }: JsonNode, pointerLength: number): void {
    values++;
    pointers += pointerLength;
    for (const child of children ?? []) {
      measure(child, pointerLength + 1 + (child.key?.name.length ?? 1));
    }
  }
  measure(node, 0);
  if (values > MAX_CASE_VALUES) return [{ node, ...CASE_TOO_LARGE }];
  return pointers > MAX_CASE_POINTERS ? [{ node, ...POINTERS_TOO_LONG }] : [];
}

function itemsOf({ children }: JsonNode, ...names: string[]): JsonNode[] {
  return children?.find(({ key }) => key && names.includes(key.name))?.children ?? [];
}

/** Each case that is too large, and the first case, test or assertion that is one too many. */
export function oversizedParts(root: JsonNode): Excess[] {
  if (root.end <= SHORT_TEXT) return [];
  const cases = Array.isArray(root.value) ? root.children! : itemsOf(root, "suite", "tests");
  const tests = cases.flatMap((node) => itemsOf(node, "tests"));
  const assertions = tests.flatMap((node) => itemsOf(node, "assertions"));
  const crowded = Object.entries({ cases, tests, assertions }).find(([, { length }]) =>
    length > MAX_PARTS
  );
  if (crowded) return [{ node: crowded[1][MAX_PARTS]!, ...tooManyParts(crowded[0]) }];
  return cases.flatMap(excessOfCase);
}
