import type { JsonObject } from "../format/json.ts";

const SCHEMA = { $ref: "#" };

function oneOrMany(one: JsonObject): JsonObject {
  return { if: { type: "array" }, then: { items: one }, else: one };
}

function orSchema(...types: string[]): JsonObject {
  return { if: { type: types }, else: SCHEMA };
}

function each(names: string, schema: JsonObject): JsonObject {
  return Object.fromEntries(names.split(" ").map((name) => [name, schema]));
}

/** What draft 3 demands of a schema, said in draft 7, since Hyperjump cannot read draft 3. */
export const DRAFT3_SHAPE: JsonObject = {
  type: "object",
  properties: {
    ...each("title description format pattern id $ref $schema", { type: "string" }),
    ...each("required uniqueItems exclusiveMinimum exclusiveMaximum", { type: "boolean" }),
    ...each("minimum maximum", { type: "number" }),
    ...each("minItems maxItems minLength", { type: "integer", minimum: 0 }),
    ...each("type disallow", {
      ...oneOrMany({ if: { type: "string" }, else: SCHEMA }),
      type: ["string", "array"],
      uniqueItems: true,
    }),
    ...each("items extends", oneOrMany(SCHEMA)),
    ...each("additionalItems additionalProperties", orSchema("boolean")),
    ...each("properties patternProperties definitions", {
      type: "object",
      additionalProperties: SCHEMA,
    }),
    dependencies: {
      type: "object",
      additionalProperties: { ...orSchema("string", "array"), items: { type: "string" } },
    },
    maxLength: { type: "integer" },
    divisibleBy: { type: "number", exclusiveMinimum: 0 },
    enum: { type: "array", minItems: 1, uniqueItems: true },
  },
  dependencies: { exclusiveMinimum: ["minimum"], exclusiveMaximum: ["maximum"] },
};
