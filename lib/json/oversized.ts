// Checks the limits on the cases, tests and assertions of a test file, in any of its layouts.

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
export interface OversizedPart {
  node: JsonNode;
  message: string;
  hint: string;
}

function checkCaseSize(node: JsonNode): OversizedPart[] {
  if (node.valueCount > MAX_CASE_VALUES) return [{ node, ...CASE_TOO_LARGE }];
  return node.pointerLengths > MAX_CASE_POINTERS ? [{ node, ...POINTERS_TOO_LONG }] : [];
}

function listItems({ children }: JsonNode, ...names: string[]): JsonNode[] {
  return children?.find(({ key }) => key && names.includes(key.name))?.children ?? [];
}

/** Each case that is too large, and the first case, test or assertion that is one too many. */
export function oversizedParts(root: JsonNode): OversizedPart[] {
  const cases = Array.isArray(root.value) ? root.children! : listItems(root, "suite", "tests");
  if (root.valueCount <= MAX_PARTS) return cases.flatMap(checkCaseSize);
  const tests = cases.flatMap((node) => listItems(node, "tests"));
  const assertions = tests.flatMap((node) => listItems(node, "assertions"));
  const tooMany = Object.entries({ cases, tests, assertions }).find(([, { length }]) =>
    length > MAX_PARTS
  );
  if (tooMany) return [{ node: tooMany[1][MAX_PARTS]!, ...tooManyParts(tooMany[0]) }];
  return cases.flatMap(checkCaseSize);
}
