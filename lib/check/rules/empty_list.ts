import { shapeFaults } from "../file_shape.ts";
import type { FileRule } from "../rule.ts";

const HINTS: Readonly<Record<string, string>> = {
  suite: "Add a case, or delete the file.",
  tests: "Add an instance with its assertions, or remove the case.",
  assertions: 'Add an assertion. To say that nothing is attached, use one with "expected": {}.',
  specification: "Cite a section, or remove the property.",
};

export const emptyList: FileRule = {
  name: "empty-list",
  severity: "error",
  check: async (source) =>
    (await shapeFaults(source)).filter(({ keyword }) => keyword === "minItems")
      .map(({ path }) => ({
        path,
        message: `"${path.at(-1)}" is empty.`,
        hint: HINTS[path.at(-1)!]!,
      })),
};
