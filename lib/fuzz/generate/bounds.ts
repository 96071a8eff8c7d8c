// A few assertions about one kind of value, and values of each small size. Random instances seldom
// fall just inside and just outside a bound.

import { copy, type Json } from "../../json/json.ts";
import { ASSERTIONS, typeName } from "./assertions.ts";
import { isAvailable, type Write } from "./builder.ts";
import { NUMBERS, PLAIN_NAMES, STRINGS } from "./values.ts";

const SIZES: readonly number[] = [0, 1, 2, 3, 4, 5];

const VALUES = {
  string: STRINGS,
  number: NUMBERS,
  array: SIZES.map((size) => SIZES.slice(0, size)),
  object: SIZES.map((size) => Object.fromEntries(PLAIN_NAMES.slice(0, size).map((n) => [n, 1]))),
} satisfies Record<string, readonly Json[]>;

export const writeBounds: Write = (schema, site, builder) => {
  const { random } = builder;
  const kind = random.pick(["string", "number", "array", "object"] as const);
  if (random.chance(0.5)) schema.type = typeName(builder, kind);
  const bounds = ASSERTIONS.filter((bound) => bound.kind === kind && isAvailable(bound, builder));
  for (const { write } of random.some(bounds, 1, 2)) write(schema, { ...site, kind }, builder);
  builder.suggestedInstances.push(...copy(VALUES[kind]));
};
