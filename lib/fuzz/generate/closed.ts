// Closed objects and arrays: `unevaluatedProperties` or `unevaluatedItems` beside in-place
// applicators. Each branch evaluates its own few properties or items, so an implementation that
// keeps or loses the wrong annotation gets the validity wrong.

import type { JsonObject, Schema } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { type Builder, inPart, inPlace, type Site, type Write } from "./builder.ts";
import { writeDynamicRef, writeElsewhere, writeReference } from "./resources.ts";
import { PLAIN_NAMES } from "./values.ts";

const MAX_DEPTH = 3;

function isUsable(keyword: string, { dialect, avoided }: Builder): boolean {
  return keywordIn(dialect, keyword) !== undefined && !avoided.has(keyword);
}

function someNames({ random, names }: Builder, max: number): string[] {
  return random.some([...new Set([...names, ...PLAIN_NAMES.slice(0, 3)])], 1, max);
}

/** The subschema of a property or an item. Most values pass it. */
function lenientPart(site: Site, builder: Builder): Schema {
  const { random } = builder;
  if (random.chance(0.35)) return true;
  const kind = random.pick(["string", "number"] as const);
  if (site.depth < MAX_DEPTH && random.chance(0.08)) {
    return builder.subschema(inPart(site, site.kind), writeClosed);
  }
  return builder.subschema(inPart(site, kind), (schema) => {
    if (random.chance(0.45)) schema.type = kind;
    else if (random.chance(0.2)) schema.const = kind === "string" ? "a" : 1;
  });
}

/** Keywords that evaluate some properties, perhaps with an assertion that decides the branch. */
const evaluateProperties: Write = (schema, site, builder) => {
  const { random } = builder;
  const part = (): Schema => lenientPart(site, builder);
  const names = someNames(builder, 2);
  if (random.chance(0.8)) schema.properties = Object.fromEntries(names.map((n) => [n, part()]));
  if (random.chance(0.15)) {
    schema.patternProperties = { [random.pick(Object.keys(PATTERNS))]: part() };
  }
  if (random.chance(0.12)) schema.additionalProperties = random.chance(0.85) && part();
  if (site.depth > 0 && random.chance(0.45)) {
    schema.required = random.chance(0.75) ? names.slice(0, 1) : someNames(builder, 1);
  }
  if (random.chance(0.15)) schema.type = "object";
};

/** Keywords that evaluate some items, perhaps with an assertion that decides the branch. */
const evaluateItems: Write = (schema, site, builder) => {
  const { random, dialect } = builder;
  const part = (): Schema => lenientPart(site, builder);
  const tuple = tupleKeyword(dialect);
  if (random.chance(0.7)) schema[tuple] = random.repeat(1, 3, part);
  if (random.chance(0.15)) {
    schema["items" in schema ? "additionalItems" : "items"] = random.chance(0.85) && part();
  }
  if (random.chance(0.2)) {
    schema.contains = part();
    if (random.chance(0.3)) schema.minContains = random.pick([0, 0, 2]);
  }
  if (site.depth > 0 && random.chance(0.35)) {
    schema[random.pick(["minItems", "maxItems"])] = random.integer(1, 3);
  }
  if (random.chance(0.15)) schema.type = "array";
};

const evaluateParts: Write = (schema, site, builder) =>
  (site.kind === "array" ? evaluateItems : evaluateProperties)(schema, site, builder);

function closingKeyword({ kind }: Site): string {
  return kind === "array" ? "unevaluatedItems" : "unevaluatedProperties";
}

/** A branch evaluates some parts itself, or through further applicators. It may be closed too. */
const writeBranch: Write = (schema, site, builder) => {
  const { random, written, size } = builder;
  const goesOn = site.depth < MAX_DEPTH && written < 2 * size && random.chance(0.3);
  if (!goesOn || random.chance(0.6)) evaluateParts(schema, site, builder);
  if (goesOn) addApplicators(schema, site, builder, 1);
  if (random.chance(0.1)) {
    schema[closingKeyword(site)] = random.chance(0.5) && lenientPart(site, builder);
  }
};

function branch(site: Site, builder: Builder): Schema {
  const { random } = builder;
  return random.chance(0.06) ? random.chance(0.6) : builder.subschema(inPlace(site), writeBranch);
}

function listOfBranches(keyword: string, min: number): Write {
  return (schema, site, builder) =>
    schema[keyword] = builder.random.repeat(min, 3, () => branch(site, builder));
}

/** How each in-place applicator and reference is written, by its keyword. */
const IN_PLACE: Readonly<Record<string, Write>> = {
  allOf: listOfBranches("allOf", 1),
  anyOf: listOfBranches("anyOf", 2),
  oneOf: listOfBranches("oneOf", 2),
  if(schema, site, builder) {
    schema.if = branch(site, builder);
    for (const keyword of builder.random.some(["then", "else"], 0, 2)) {
      schema[keyword] = branch(site, builder);
    }
  },
  not(schema, site, builder) {
    const inner = branch(site, builder);
    schema.not = builder.random.chance(0.5) ? { not: inner } : inner;
  },
  dependentSchemas(schema, site, builder) {
    const entries = someNames(builder, 2).map((name) => [name, branch(site, builder)]);
    schema.dependentSchemas = Object.fromEntries(entries);
  },
  $ref(schema, site, builder) {
    writeReference(schema, writeElsewhere(inPlace(site), builder, writeBranch), builder);
  },
  $dynamicRef: (schema, site, builder) => writeDynamicRef(schema, site, builder, evaluateParts),
  $recursiveRef: writeDynamicRef,
};

function addApplicators(schema: JsonObject, site: Site, builder: Builder, count: number): void {
  const { random, rates } = builder;
  const keywords = Object.keys(IN_PLACE).filter((keyword) =>
    isUsable(keyword, builder) && !(keyword in schema) &&
    (!keyword.endsWith("Ref") || rates.dynamic > 0) &&
    (keyword !== "dependentSchemas" || site.kind !== "array" || random.chance(0.2))
  );
  // Real schemas are mostly put together with references and `allOf`.
  const common = keywords.filter((keyword) => keyword.startsWith("$") || keyword === "allOf");
  for (const keyword of new Set(random.some([...keywords, ...common], count))) {
    IN_PLACE[keyword]!(schema, site, builder);
  }
}

/** Writes a closed object, or a closed array where the site is meant for arrays. */
const writeClosed: Write = (schema, site, builder) => {
  const { random } = builder;
  const count = random.pick([0, 1, 1, 1, 2, 2, 2, 3]);
  if (count === 0 || random.chance(0.4)) evaluateParts(schema, site, builder);
  addApplicators(schema, site, builder, count);
  schema[closingKeyword(site)] = random.chance(0.2) && lenientPart(site, builder);
};

/** Writes a closed root, or a list or a map whose values all share one closed subschema. */
export const writeClosedRoot: Write = (schema, site, builder) => {
  const { random, rates } = builder;
  // A recursive reference needs a property or an item between itself and the root.
  if (random.chance(rates.dynamic > 0 ? 0.4 : 0.8)) return writeClosed(schema, site, builder);
  const keyword = random.pick(["items", "additionalProperties"]);
  schema[keyword] = builder.subschema({ ...inPart(site, site.kind), depth: 0 }, writeClosed);
};
