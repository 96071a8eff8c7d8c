import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

const NO_CASES = "Add a case, or delete the file.";

const HINTS: Readonly<Record<string, string>> = {
  tests: "Add a test, or remove the case.",
  assertions: 'Add an assertion. To say that nothing is attached, use one with "expected": {}.',
  specification: "Cite a section, or remove the property.",
};

export const emptyList: Rule<FileUnderCheck> = {
  name: "empty-list",
  severity: "error",
  check: ({ faults }) =>
    faults.filter(({ keyword }) => keyword === "minItems").map(({ path }) => ({
      path,
      message: `"${path.at(-1)}" is empty.`,
      hint: path.length > 1 ? HINTS[path.at(-1)!]! : NO_CASES,
    })),
};
