import { isString, member, type Path, valueAt } from "../json/json.ts";
import type { Source } from "../json/source.ts";
import { CannotRun, errorMessage } from "../system/errors.ts";
import { clip, quote } from "../system/text.ts";
import type { NamedRuleFinding } from "./rule.ts";

/**
 * Turns an exception from checking the case at `path` into an error on that case, so that the check
 * can go on. The empty path stands for the whole file.
 */
export function internalError(source: Source, path: Path, error: unknown): NamedRuleFinding {
  if (error instanceof CannotRun) throw error;
  const description = member(valueAt(source.value, path), "description");
  const subject = path.length === 0
    ? "This file"
    : isString(description)
    ? `The case ${quote(description)}`
    : "This case";
  return {
    rule: "internal-error",
    severity: "error",
    path: path.length > 0 ? [...path, "description"] : path,
    message: `${subject} could not be checked: ${clip(errorMessage(error)).replace(/\.$/, "")}.`,
    hint: "This is a bug in annotation-tests, and the test may well be right. Please report it.",
  };
}
