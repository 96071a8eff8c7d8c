import type { Dialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import { idKeyword } from "../locations/keywords.ts";
import type { Annotation } from "../harness/adapter.ts";
import type { Terms } from "./terms.ts";

/** A small case that nearly every implementation gets right, so a wrong answer is the adapter's. */
export interface Probe {
  name: string;
  schema: Schema;
  externalSchemas?: Record<string, Schema>;
  tests: ProbeTest[];
  /** The likely cause of a wrong answer that shows no more particular one. */
  advice: string;
  /** Whether later probes would only repeat its failure. */
  isBasic?: true;
}

export interface ProbeTest {
  instance: Json;
  valid: boolean;
  /** With `value` and `schemaLocation` absent, there must be no such annotation. */
  wanted?: Pick<Annotation, "instanceLocation" | "keyword"> & Partial<Annotation>;
}

const EXTERNAL = "https://annotation-tests.invalid/external";

function titled(
  instance: Json,
  instanceLocation: string,
  schemaLocation?: string,
  value?: Json,
): ProbeTest {
  const wanted = { instanceLocation, keyword: "title", schemaLocation, value };
  return { instance, valid: true, wanted };
}

export function probesFor(dialect: Dialect, terms: Terms): Probe[] {
  const definitions = dialect.release >= 2019 ? "$defs" : "definitions";
  const person = { properties: { name: { title: "Name" } } };
  const named = titled({ name: "a" }, "/name", "#/properties/name", "Name");
  const branches: Schema[] = [{ title: "Text", type: "string" }, { type: "number" }];
  const external = (title: string): Pick<Probe, "schema" | "externalSchemas" | "tests"> => ({
    schema: { properties: { name: { $ref: EXTERNAL } } },
    externalSchemas: { [EXTERNAL]: { title } },
    tests: [titled({ name: "a" }, "/name", `${EXTERNAL}#`, title)],
  });
  return [
    {
      name: "valid and invalid instances",
      schema: { type: "string" },
      tests: [{ instance: "a", valid: true }, { instance: 1, valid: false }],
      advice: "Return the implementation's verdict as `valid`, and do not throw when it is false.",
      isBasic: true,
    },
    {
      name: "an annotation on a property",
      schema: person,
      tests: [named],
      advice:
        "Turn on the implementation's annotation output, and return every annotation. If it " +
        "collects none, it can still run the validation tests and `fuzz`.",
      isBasic: true,
    },
    {
      name: "an annotation at the root",
      schema: { title: "Root" },
      tests: [titled(1, "", "#", "Root")],
      advice:
        `At the root, instanceLocation is "", not "/", and ${terms.location} is "${terms.rootLocation}".`,
    },
    {
      name: "one instance after another",
      schema: person,
      tests: [named, titled({}, "/name")],
      advice: "Annotations of an earlier instance come back. Collect them afresh for each one.",
    },
    {
      name: "names that need escaping",
      schema: { properties: { "a/b %25": { title: "Odd" } } },
      tests: [titled({ "a/b %25": 1 }, "/a~1b %25", "#/properties/a~1b%20%2525", "Odd")],
      advice: 'Both locations escape "~" and "/". Only the schema\'s is also percent-encoded.',
    },
    {
      name: "values of every type",
      schema: { properties: { a: { default: null }, b: { default: [false, { c: 0 }] } } },
      tests: Object.entries({ a: null, b: [false, { c: 0 }] }).map(([name, value]) => ({
        instance: { [name]: 1 },
        valid: true,
        wanted: {
          instanceLocation: `/${name}`,
          keyword: "default",
          schemaLocation: `#/properties/${name}`,
          value,
        },
      })),
      advice: "Pass every value on as it is: null is a value, and an array is one value.",
    },
    {
      name: "a failed branch",
      schema: dialect.release === 3 ? { type: branches } : { anyOf: branches },
      tests: [titled(1, "")],
      advice: "Annotations of a failed branch are kept. If the implementation marks what failed, " +
        'leave that out, or return its standard output format as "output".',
    },
    {
      name: "a reference",
      schema: {
        properties: { name: { $ref: `#/${definitions}/name` } },
        [definitions]: { name: { title: "Name" } },
      },
      tests: [titled({ name: "a" }, "/name", `#/${definitions}/name`, "Name")],
      advice: "Name the subschema where it is written, not the one that refers to it.",
    },
    {
      name: "an embedded identifier",
      schema: { properties: { name: { [idKeyword(dialect)]: `${EXTERNAL}-id`, title: "Name" } } },
      tests: [named],
      advice: "A bare fragment counts from the root of the document. Keep the URI before a " +
        "fragment that counts from an embedded identifier.",
    },
    {
      name: "an external schema",
      ...external("First"),
      advice: `Register each schema in ${terms.externalSchemas} under its URI, and keep that URI ` +
        `in ${terms.location}.`,
      isBasic: true,
    },
    {
      name: "another external schema at the same URI",
      ...external("Second"),
      advice: "Schemas leak from one case to the next. Use a new registry for each case.",
    },
  ];
}
