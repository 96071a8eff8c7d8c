import { isObject, type Json, member } from "../format/json.ts";

/** The first proposal had no file object: one case with `subjects`, or a list of such cases. */
export function isFirstProposal(value: Json | undefined): boolean {
  const isOldCase = (one: Json | undefined): boolean =>
    isObject(one) && member(one, "subjects") !== undefined && member(one, "suite") === undefined;
  return Array.isArray(value) ? value.some(isOldCase) : isOldCase(value);
}
