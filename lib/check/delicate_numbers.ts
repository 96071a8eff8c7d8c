import type { Test } from "../format/types.generated.ts";
import { type Slot, slotValue, spellingOf } from "../format/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordsOf, keywordValue } from "../locations/subschema.ts";

/** Each number in a value, as it is written. */
function numbersIn(slot: Slot): string[] {
  const value = slotValue(slot);
  if (typeof value === "number") return [spellingOf(slot) ?? String(value)];
  const isHolder = typeof value === "object" && value !== null;
  return isHolder ? Object.keys(value).flatMap((key) => numbersIn([value, key])) : [];
}

const isLong = (number: string): boolean => /(\d\.?){16}|e[+-]?\d{3}/i.test(number);
const isWholeFloat = (number: string): boolean =>
  /[.e]/i.test(number) && Number.isInteger(Number(number));
/** Halves, quarters and the like divide exactly as doubles. Tenths do not. */
const dividesBadly = (number: string): boolean => !Number.isSafeInteger(Number(number) * 1024);

/** Whether validity could turn on something about a number that a double does not keep. */
export function turnsOnDigits({ subschemas, root }: SchemaIndex, test: Test): boolean {
  const numbers = numbersIn([test, "instance"]);
  if (numbers.length === 0) return false;
  return subschemas.some((place) =>
    keywordsOf(place).some((name) => {
      const involved = (): string[] => [...numbers, ...numbersIn([place.schema as object, name])];
      if (name === "multipleOf") return involved().some((one) => isLong(one) || dividesBadly(one));
      if (/^(const|enum|uniqueItems|(exclusiveM|m)(in|ax)imum)$/.test(name)) {
        return involved().some(isLong);
      }
      // In draft 4, `1.0` is no integer.
      return name === "type" && [keywordValue(place, name)].flat().includes("integer") &&
        numbers.some((one) => isLong(one) || (root.dialect.release <= 4 && isWholeFloat(one)));
    })
  );
}
