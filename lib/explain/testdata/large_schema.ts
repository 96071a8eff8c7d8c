// A large schema of the kind that arrives with a bug report, and a document for it.

import type { Json, JsonObject } from "../../json/json.ts";

/** The document has a value for one record type in this many. */
const USED_EVERY = 4;

function countValues(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  return Object.values(value).reduce((sum: number, child) => sum + countValues(child), 1);
}

function recordType(n: number, definitions: string): JsonObject {
  return {
    title: `Record ${n}`,
    type: "object",
    required: ["id"],
    properties: {
      id: { description: `The number of record ${n}.`, type: "integer", minimum: 0 },
      state: { description: "Its state.", enum: ["new", "open", `closed-${n}`], default: "new" },
      size: {
        oneOf: [
          { title: "Bytes", type: "integer" },
          { title: "With a unit", type: "string", pattern: "^[0-9]+[kM]$" },
        ],
      },
      labels: { type: "array", items: { title: "Label", type: "string" }, uniqueItems: true },
      parent: { $ref: `#/${definitions}/record${Math.floor(n / 2)}` },
    },
    additionalProperties: false,
  };
}

/**
 * A schema with at least `values` JSON values, all reachable from its root, and a valid document.
 * `planted` is a subschema and its value. They are put three levels down, in the middle.
 */
export function largeSchema(
  values: number,
  dialect: string,
  planted: { schema: Json; instance: Json },
): { schema: JsonObject; instance: JsonObject } {
  const keyword = /draft-0/.test(dialect) ? "definitions" : "$defs";
  const types = Math.ceil(values / (countValues(recordType(0, keyword)) + 4));
  const middle = types / 2 - types / 2 % USED_EVERY;
  const [definitions, properties, instance]: [JsonObject, JsonObject, JsonObject] = [{}, {}, {}];
  for (let n = 0; n < types; n++) {
    const type = definitions[`record${n}`] = recordType(n, keyword);
    properties[`list${n}`] = { type: "array", items: { $ref: `#/${keyword}/record${n}` } };
    if (n % USED_EVERY !== 0) continue;
    const record: JsonObject = { id: n, size: "2k", labels: ["a", "b"], parent: { id: 0 } };
    instance[`list${n}`] = [{ id: n, state: "open", size: 512 }, record];
    if (n !== middle) continue;
    (type.properties as JsonObject).extra = planted.schema;
    record.extra = planted.instance;
  }
  const head = { $schema: dialect, $id: "https://example.com/records", title: "Records" };
  return { schema: { ...head, type: "object", properties, [keyword]: definitions }, instance };
}
