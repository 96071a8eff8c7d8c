import { isObject, type Json, member } from "../json/json.ts";

/** The first proposal had no file object: one case with `subjects`, or a list of such cases. */
export function isFirstProposal(value: Json | undefined): boolean {
  const isOldCase = (item: Json | undefined): boolean =>
    isObject(item) && member(item, "subjects") !== undefined && member(item, "suite") === undefined;
  return Array.isArray(value) ? value.some(isOldCase) : isOldCase(value);
}
