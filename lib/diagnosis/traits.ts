// Reads, writes and matches traits and conditions. traits/table.ts lists the traits.

import { didYouMean } from "../system/suggest.ts";
import { list, quote } from "../system/text.ts";
import { TRAITS } from "./traits/table.ts";

export { TRAITS };

export function traitName(trait: string): string {
  const space = trait.indexOf(" ");
  return space < 0 ? trait : trait.slice(0, space);
}

export function traitArgument(trait: string): string {
  return trait.slice(traitName(trait).length + 1);
}

/** Alternative traits with the same name. A test meets the condition if it has any of them. */
export type Condition = readonly string[];

/** Reads a condition as files have it: "value null|boolean". */
export function parseCondition(text: string): Condition {
  const name = traitName(text);
  return text === name ? [name] : traitArgument(text).split("|").map((part) => `${name} ${part}`);
}

export function formatCondition(condition: Condition): string {
  return `${traitName(condition[0]!)} ${condition.map(traitArgument).join("|")}`.trim();
}

export function meetsAll(conditions: readonly Condition[], traits: ReadonlySet<string>): boolean {
  return conditions.every((condition) => condition.some((trait) => traits.has(trait)));
}

/** The number of members that two sets have in common. */
export function countShared(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((member) => b.has(member)).length;
}

/** Says what is wrong with a trait that a user wrote. Returns nothing if it is valid. */
export function flawOfTrait(trait: string): string | undefined {
  const name = traitName(trait);
  const parts = TRAITS.get(name)?.parts;
  if (!parts) return `${quote(name)} is no trait. ${didYouMean(name, TRAITS.keys())}`.trim();
  const argument = traitArgument(trait);
  const given = argument === "" ? [] : parts.length > 1 ? argument.split("/") : [argument];
  if (given.length !== parts.length) {
    return `${quote(name)} takes ${
      ["no argument", "an argument", 'two arguments, as in "a/b"'][parts.length]
    }.`;
  }
  const wrong = given.findIndex((text, i) => parts[i]?.includes(text) === false);
  if (wrong < 0) return undefined;
  const values = parts[wrong]!;
  const advice = values.length > 20
    ? didYouMean(given[wrong]!, values)
    : `Use ${list(values.map(quote), "or")}.`;
  return `${quote(name)} does not take ${quote(given[wrong]!)}. ${advice}`.trim();
}
