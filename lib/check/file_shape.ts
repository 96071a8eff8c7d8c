// Validates a test file against our meta-schemas in `schemas/`. Several rules turn the failures
// into messages.

import {
  getShouldValidateSchema,
  hasSchema,
  type OutputUnit,
  registerSchema,
  type SchemaObject,
  setShouldValidateSchema,
  validate,
  type Validator,
} from "@hyperjump/json-schema/draft-07";
import assertion from "../../schemas/assertion.schema.json" with { type: "json" };
import testCase from "../../schemas/case.schema.json" with { type: "json" };
import file from "../../schemas/file.schema.json" with { type: "json" };
import outputFile from "../../schemas/output-file.schema.json" with { type: "json" };
import test from "../../schemas/test.schema.json" with { type: "json" };
import validationFile from "../../schemas/validation-file.schema.json" with { type: "json" };
import { type Json, type JsonObject, valueAt } from "../json/json.ts";
import { MAX_PROBLEMS } from "../json/limits.ts";
import type { Source } from "../json/source.ts";
import type { Layout } from "../harness/content.ts";
import { splitPointer } from "../locations/pointer.ts";
import { Outline } from "./outline.ts";

const FOLDER = "https://annotation-tests.invalid/schemas/";

const META_SCHEMAS = Object.fromEntries(
  Object.entries({
    file,
    case: testCase,
    test,
    assertion,
    "validation-file": validationFile,
    "output-file": outputFile,
  })
    .map(([name, schema]) => [`${FOLDER}${name}.schema.json`, schema as Json]),
);

/** One keyword of a meta-schema that a part of the file fails. */
export interface ShapeFault {
  path: string[];
  /** Whether it is the member's name that fails, and not its value. */
  isName: boolean;
  value: Json;
  keyword: string;
  /** The part of the meta-schema that holds the keyword. */
  rules: JsonObject;
}

/** What the rules on whole files look at. */
export interface FileUnderCheck {
  source: Source;
  layout: Layout;
  /** Whether it holds output tests. Their layout counts as "validation". */
  isOutput: boolean;
  faults: readonly ShapeFault[];
}

const validators = new Map<string, Promise<Validator>>();

async function compile(uri: string): Promise<Validator> {
  for (const [other, schema] of Object.entries(META_SCHEMAS)) {
    const isNeeded = other === uri || !other.endsWith("-file.schema.json");
    if (isNeeded && !hasSchema(other)) registerSchema(schema as SchemaObject, other);
  }
  // Our meta-schemas are validated by a test. Skipping that here saves compiling the draft 7 meta-
  // schema in every check.
  const setting = getShouldValidateSchema();
  setShouldValidateSchema(false);
  try {
    return await validate(uri);
  } finally {
    setShouldValidateSchema(setting);
  }
}

const META_SCHEMA_NAMES = {
  annotation: "file",
  validation: "validation-file",
  unified: "validation-file",
  output: "output-file",
};

function validatorFor(content: Layout | "output"): Promise<Validator> {
  const uri = `${FOLDER}${META_SCHEMA_NAMES[content]}.schema.json`;
  if (!validators.has(uri)) validators.set(uri, compile(uri));
  return validators.get(uri)!;
}

/** The part of a meta-schema that an absolute URI names. */
function rulesAt(uri: string): JsonObject {
  const [document, fragment] = uri.split("#") as [string, string];
  return valueAt(META_SCHEMAS[document], splitPointer(decodeURI(fragment))) as JsonObject;
}

function* locateFaults(source: Source, outline: Outline, unit: OutputUnit): Generator<ShapeFault> {
  const { absoluteKeywordLocation: uri, instanceLocation } = unit;
  const slash = uri.lastIndexOf("/");
  if (slash < uri.indexOf("#")) return;
  const [rules, keyword] = [rulesAt(uri.slice(0, slash)), uri.slice(slash + 1)];
  const pointer = decodeURIComponent(instanceLocation.replace(/^#\*?/, ""));
  for (const path of outline.findOrigins(splitPointer(pointer))) {
    const isName = instanceLocation.startsWith("#*");
    yield { path, isName, value: valueAt(source.value, path)!, keyword, rules };
  }
}

/**
 * The places where a file fails its meta-schema. The list stops at twice the number of problems
 * that are shown, because some faults yield no message.
 */
export async function shapeFaults(
  source: Source,
  content: Layout | "output",
): Promise<ShapeFault[]> {
  const outline = new Outline(source.value!);
  const validator = await validatorFor(content);
  if (validator(outline.value).valid) return [];
  const output = validator(outline.value, "BASIC");
  const faults: ShapeFault[] = [];
  for (const unit of output.valid ? [] : output.errors ?? []) {
    for (const fault of locateFaults(source, outline, unit)) {
      if (faults.push(fault) === 2 * MAX_PROBLEMS) return faults;
    }
  }
  return faults;
}

/** What the meta-schema says that one of an object's properties is for. */
export function describeProperty(rules: JsonObject, name: string): string {
  const { $ref, description } = valueAt(rules, ["properties", name]) as JsonObject;
  const target = $ref && new URL(String($ref), `${FOLDER}validation-file.schema.json`).href;
  return String(target ? rulesAt(target).description : description);
}

/** The properties that the object at fault may have, but has not. */
export function absentProperties(
  source: Source,
  { rules }: ShapeFault,
  holder: readonly string[],
): string[] {
  const present = valueAt(source.value, holder) ?? {};
  return Object.keys(rules.properties ?? {}).filter((name) =>
    !Object.hasOwn(present as object, name)
  );
}
