// Tells, without evaluating anything, that a keyword's value passes its rule in a meta-schema.

import { describeType, isObject, type Json, type JsonObject } from "../json/json.ts";
import { writtenNumber } from "../json/written.ts";
import { type Keyword, keywordIn } from "../locations/keywords.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, listKeywords, type Subschema } from "../locations/subschema.ts";
import { subschemaKey } from "../reference/keyword.ts";

/** Keywords whose result depends only on the value's type. Formats are not asserted here. */
const TYPE_ONLY = new Set(["type", "format", "default", "description", "$comment", "deprecated"]);
const MAX_REMEMBERED = 100;

/** A sample of each form in which a keyword holds subschemas. The list has two equal ones. */
const SAMPLES = { one: {}, list: [{}, {}], map: { a: {} } } satisfies Record<string, Json>;
type Form = keyof typeof SAMPLES;

function checksTypeOnly(index: SchemaIndex, rule: Subschema): boolean {
  return listKeywords(rule).every((name) => {
    if (name === "$ref") return checksTypeOnly(index, index.targetInScope(rule, name, [])!);
    if (name === "items") return keywordValue(rule, name) === true;
    // In draft 3, `type` may hold subschemas.
    return TYPE_ONLY.has(name) && !rule.children.get(name)?.length;
  });
}

function findForm(value: Json, holds: Keyword["holds"]): Form | undefined {
  if (isObject(value)) return holds === "map" ? "map" : holds && "one";
  return holds === "schemas" && Array.isArray(value) && value.length > 0 ? "list" : undefined;
}

/** How the rules of one meta-schema are tried. */
export interface RuleTests {
  /** Whether a schema is known to pass the whole meta-schema. */
  isKnownToPass(schema: Json): boolean;
  /** Evaluates a rule on a value. */
  passes(rule: Subschema, value: Json): boolean;
}

/** The values that are known to pass one rule. A rule is a subschema under `properties`. */
export class KnownPasses {
  readonly #name: string;
  readonly #holds: Keyword["holds"];
  readonly #checksTypeOnly: boolean;
  readonly #passed = new Set<Json | undefined>();
  readonly #allowsForm: Partial<Record<Form, boolean>> = {};

  constructor(index: SchemaIndex, readonly rule: Subschema, private readonly tests: RuleTests) {
    this.#name = subschemaKey(rule);
    this.#holds = keywordIn(rule.dialect, this.#name)?.holds;
    this.#checksTypeOnly = checksTypeOnly(index, rule);
  }

  /** Whether the keyword is sure to pass in this schema. If not, the rule must be evaluated. */
  has(schema: JsonObject): boolean {
    const value = schema[this.#name]!;
    const form = findForm(value, this.#holds);
    if (!form) return this.#passed.has(this.#classify(schema));
    // Apart from their form, a rule demands of subschemas only that each is a valid schema.
    const { isKnownToPass, passes } = this.tests;
    if (!(this.#allowsForm[form] ??= passes(this.rule, SAMPLES[form]))) return false;
    if (form === "one") return isKnownToPass(value);
    return (form === "list" ? value as Json[] : Object.values(value!)).every(isKnownToPass);
  }

  /** Records that the keyword passed in this schema. */
  add(schema: JsonObject): void {
    const kind = this.#classify(schema);
    if (kind !== undefined && this.#passed.size < MAX_REMEMBERED) this.#passed.add(kind);
  }

  /** What the keyword's value shares with just those values that get the same result, if anything. */
  #classify(schema: JsonObject): Json | undefined {
    const value = schema[this.#name]!;
    // The spelling of a number can decide whether it is an integer.
    if (typeof value === "number") {
      if (writtenNumber([schema, this.#name]) !== undefined) return undefined;
      return this.#checksTypeOnly ? Number.isInteger(value) : value;
    }
    if (this.#checksTypeOnly) return describeType(value);
    return typeof value === "object" ? undefined : value;
  }
}
