// The small cases that `smoke` tries.

import type { Dialect } from "../format/dialects.ts";
import type { Json, Schema } from "../json/json.ts";
import { idKeyword } from "../locations/keywords.ts";
import type { Annotation } from "../harness/adapter.ts";
import type { AdapterTerms } from "./terms.ts";

export interface Probe {
  name: string;
  schema: Schema;
  externalSchemas?: Record<string, Schema>;
  tests: ProbeTest[];
  /**
   * Who is at fault for a wrong answer that shows no common mistake. It is the adapter only where
   * every library gets the case right.
   */
  blames: "adapter" | "library";
  /** Set where a library may lack the feature, so that no adapter for it can pass. */
  mayBeUnsupported?: true;
  /** For the adapter, how to fix it. For the library, what it should have done. */
  advice: string;
  /** The names of earlier probes. If one of them fails, this one would only repeat the failure. */
  needs: readonly string[];
}

export interface ProbeTest {
  instance: Json;
  valid: boolean;
  /** Absent where only validity is asked for. */
  annotation?: ExpectedAnnotation;
}

/** Without `value` and `schemaLocation`, it says that there must be no such annotation. */
export type ExpectedAnnotation =
  & Pick<Annotation, "instanceLocation" | "keyword">
  & Partial<Annotation>;

const EXTERNAL = "https://annotation-tests.invalid/external";

const VALIDITY = "valid and invalid instances";
const EXTERNAL_SCHEMA = "an external schema";
/** The first probe that asks for annotations. */
export const FIRST_ANNOTATION = "an annotation on a property";

/** A test that expects this `title` annotation, or without a value, none at that location. */
function expectTitle(
  instance: Json,
  instanceLocation: string,
  schemaLocation?: string,
  value?: Json,
): ProbeTest {
  const annotation = { instanceLocation, keyword: "title", schemaLocation, value };
  return { instance, valid: true, annotation };
}

function validityProbes(terms: AdapterTerms): Probe[] {
  const external = (type: string): Pick<Probe, "schema" | "externalSchemas" | "tests"> => ({
    schema: { properties: { name: { $ref: EXTERNAL } } },
    externalSchemas: { [EXTERNAL]: { type } },
    tests: [
      { instance: { name: "a" }, valid: type === "string" },
      { instance: { name: 1 }, valid: type === "number" },
    ],
  });
  return [
    {
      name: VALIDITY,
      schema: { type: "string" },
      tests: [{ instance: "a", valid: true }, { instance: 1, valid: false }],
      needs: [],
      blames: "adapter",
      advice:
        "Return the library's verdict as `valid`, and do not throw, even for an invalid instance.",
    },
    {
      name: EXTERNAL_SCHEMA,
      ...external("string"),
      needs: [VALIDITY],
      blames: "adapter",
      mayBeUnsupported: true,
      advice: `Register each schema in ${terms.externalSchemas} under its URI.`,
    },
    {
      name: "another external schema at the same URI",
      ...external("number"),
      needs: [EXTERNAL_SCHEMA],
      blames: "adapter",
      advice: "Schemas leak from one case to the next. Use a new registry for each case.",
    },
  ];
}

function annotationProbes(dialect: Dialect, terms: AdapterTerms): Probe[] {
  const definitions = dialect.release >= 2019 ? "$defs" : "definitions";
  const person = { properties: { name: { title: "Name" } } };
  const named = expectTitle({ name: "a" }, "/name", "#/properties/name", "Name");
  const branches: Schema[] = [{ title: "Text", type: "string" }, { type: "number" }];
  const feature = { needs: [FIRST_ANNOTATION], blames: "library" } as const;
  return [
    {
      name: FIRST_ANNOTATION,
      schema: person,
      tests: [named],
      needs: [VALIDITY],
      blames: "library",
      advice: "A title in a subschema of `properties` is an annotation of that property.",
    },
    {
      name: "values of every type",
      schema: { properties: { a: { default: null }, b: { default: [false, { c: 0 }] } } },
      tests: Object.entries({ a: null, b: [false, { c: 0 }] }).map(([name, value]) => ({
        instance: { [name]: 1 },
        valid: true,
        annotation: {
          instanceLocation: `/${name}`,
          keyword: "default",
          schemaLocation: `#/properties/${name}`,
          value,
        },
      })),
      needs: [VALIDITY],
      blames: "library",
      advice: "Every value is reported as it is: null is a value, and an array is one value.",
    },
    {
      name: "one instance after another",
      schema: person,
      tests: [named, expectTitle({}, "/name")],
      needs: [FIRST_ANNOTATION],
      blames: "adapter",
      advice: "Annotations of an earlier instance come back. Collect them afresh for each one.",
    },
    {
      name: "an annotation at the root",
      schema: { title: "Root" },
      tests: [expectTitle(1, "", "#", "Root")],
      ...feature,
      advice: "A title in the root schema is an annotation of the whole instance.",
    },
    {
      name: "names that need escaping",
      schema: { properties: { "a/b %25": { title: "Odd" } } },
      tests: [expectTitle({ "a/b %25": 1 }, "/a~1b %25", "#/properties/a~1b%20%2525", "Odd")],
      ...feature,
      advice:
        'Both locations escape "~" and "/". Only the schema location is also percent-encoded.',
    },
    {
      name: "a failed branch",
      schema: dialect.release === 3 ? { type: branches } : { anyOf: branches },
      tests: [expectTitle(1, "")],
      ...feature,
      advice: "The annotations of a failed branch are dropped.",
    },
    {
      name: "a reference",
      schema: {
        properties: { name: { $ref: `#/${definitions}/name` } },
        [definitions]: { name: { title: "Name" } },
      },
      tests: [expectTitle({ name: "a" }, "/name", `#/${definitions}/name`, "Name")],
      ...feature,
      advice: "The schema location is where the keyword is written, not where the $ref is.",
    },
    {
      name: "an embedded identifier",
      schema: { properties: { name: { [idKeyword(dialect)]: `${EXTERNAL}-id`, title: "Name" } } },
      tests: [named],
      ...feature,
      advice: "A schema location that is only a fragment starts at the root of the document. One " +
        "that starts at an embedded identifier needs that URI before it.",
    },
    {
      name: "an annotation in an external schema",
      schema: { properties: { name: { $ref: `${EXTERNAL}-title` } } },
      externalSchemas: { [`${EXTERNAL}-title`]: { title: "Name" } },
      tests: [expectTitle({ name: "a" }, "/name", `${EXTERNAL}-title#`, "Name")],
      blames: "library",
      needs: [FIRST_ANNOTATION, EXTERNAL_SCHEMA],
      advice: `In an external schema, ${terms.location} starts with that schema's URI.`,
    },
  ];
}

export function listProbes(dialect: Dialect, terms: AdapterTerms): Probe[] {
  return [...validityProbes(terms), ...annotationProbes(dialect, terms)];
}
