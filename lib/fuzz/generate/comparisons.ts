// `const`, `enum` and `uniqueItems` on values that are easily confused, alone or inside an array or
// an object. Implementations often compare scalars with care, and leave the rest to their language.

import { copy, type Json } from "../../json/json.ts";
import { distinct, EQUALITY } from "./assertions.ts";
import { isAvailable, type Write } from "./builder.ts";
import { CONFUSABLE } from "./equality.ts";

const WRAPPERS: readonly ((value: Json) => Json)[] = [
  (value) => value,
  (value) => [value],
  (value) => ({ a: value }),
  (value) => ({ a: "a", b: [value] }),
];

export const writeComparison: Write = (schema, _, builder) => {
  const { random, suggestedInstances } = builder;
  const [feature] = random.some(EQUALITY.filter((each) => isAvailable(each, builder)), 1);
  const keyword = feature?.keywords[0];
  const wrap = random.pick(WRAPPERS);
  const group = random.some(random.pick(CONFUSABLE), 7);
  /** The values of the group, in new copies, so that each can spell its numbers differently. */
  const values = (): Json[] => copy(group).map(wrap);
  const first = (): Json => values()[0]!;
  // Long lists are often hashed or sorted, and short ones compared pair by pair.
  const padding = (): Json[] => random.chance(0.25) ? random.repeat(20, 20, (i) => `v${i}`) : [];

  if (keyword === "uniqueItems") {
    schema.uniqueItems = true;
    for (const value of values()) suggestedInstances.push([first(), ...padding(), value]);
    for (const [i, value] of values().entries()) suggestedInstances.push([value, values()[i]!]);
  } else if (keyword !== undefined) {
    schema[keyword] = keyword === "const" ? first() : distinct([first(), ...padding()]);
    suggestedInstances.push(...values());
  }
};
