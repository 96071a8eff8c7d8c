import { isObject, type Json, member } from "../json/json.ts";

/**
 * Whether a file is in the format of the first proposal: one case with `subjects`, or an array of
 * such cases.
 */
export function isFirstProposal(value: Json | undefined): boolean {
  const isOldCase = (item: Json | undefined): boolean =>
    isObject(item) && member(item, "subjects") !== undefined && member(item, "suite") === undefined;
  return Array.isArray(value) ? value.some(isOldCase) : isOldCase(value);
}
