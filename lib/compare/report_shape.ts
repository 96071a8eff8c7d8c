// Checks the parts of a run report that a comparison reads. Other members are left alone, so that
// reports which say more still load.

import { isObject, isSchema, type Json, member, type Path } from "../json/json.ts";
import { list } from "../system/text.ts";
import type { RunReport } from "../harness/results.ts";
import { MARKS } from "./marks.ts";

interface Flaw {
  path: Path;
  wanted: string;
}

type Shape = (value: Json | undefined) => Flaw | undefined;

function is(wanted: string, holds: (value: Json) => boolean): Shape {
  return (value) => value !== undefined && holds(value) ? undefined : { path: [], wanted };
}

function oneOf(...choices: Json[]): Shape {
  const wanted = list(choices.map((choice) => JSON.stringify(choice)), "or");
  return is(wanted, (value) => choices.includes(value));
}

function optional(shape: Shape): Shape {
  return (value) => value === undefined ? undefined : shape(value);
}

function object(members: Record<string, Shape>): Shape {
  const entries = Object.entries(members);
  return (value) => {
    if (!isObject(value)) return { path: [], wanted: "an object" };
    for (const [key, shape] of entries) {
      const flaw = shape(member(value, key));
      if (flaw) return { ...flaw, path: [key, ...flaw.path] };
    }
  };
}

function array(shape: Shape): Shape {
  return (value) => {
    if (!Array.isArray(value)) return { path: [], wanted: "an array" };
    for (const [index, item] of value.entries()) {
      const flaw = shape(item);
      if (flaw) return { ...flaw, path: [index, ...flaw.path] };
    }
  };
}

const anything = is("present", () => true);
const text = is("a string", (value) => typeof value === "string");
const flag = oneOf(true, false);
const index = is("a whole number", Number.isInteger);
const objectOrFlag = is("an object or a boolean", isSchema);

const difference: Shape = (value) =>
  object({
    kind: oneOf("missing", "extra", "different"),
    schemaLocation: optional(text),
    note: optional(text),
    ...member(value, "kind") === "extra" ? {} : { expected: anything },
    ...member(value, "kind") === "missing" ? {} : { actual: anything },
  })(value);

const INPUTS = {
  dialect: text,
  schema: objectOrFlag,
  externalSchemas: optional(object({})),
  earlierInstances: optional(array(anything)),
  instance: anything,
};

const ANSWER = {
  location: optional(text),
  keyword: optional(text),
  expected: objectOrFlag,
  valid: optional(flag),
  actual: optional(array(object({ schemaLocation: optional(text), value: anything }))),
  differences: optional(array(difference)),
  message: optional(text),
  stderr: optional(text),
  errors: optional(array(text)),
};

const REPORT = object({
  formatVersion: oneOf(1),
  adapter: object({ name: text, version: text }),
  valuesOnly: flag,
  validityOnly: optional(flag),
  interrupted: flag,
  caveats: optional(array(text)),
  causes: optional(
    array(
      object({
        id: text,
        summary: text,
        results: index,
        smallest: optional(object({ ...INPUTS, ...ANSWER })),
        contrast: optional(object(INPUTS)),
      }),
    ),
  ),
  problems: array(anything),
  cases: array(object({
    file: text,
    name: text,
    description: text,
    schema: objectOrFlag,
    externalSchemas: optional(object({})),
    tests: array(object({ description: text, instance: anything })),
  })),
  results: array(object({
    dialect: text,
    status: oneOf(...Object.keys(MARKS)),
    caseIndex: index,
    testIndex: index,
    ...ANSWER,
    reason: optional(text),
    cause: optional(text),
  })),
});

/** Finds the first place where a value does not have the shape of a run report. */
export function findShapeError(value: Json): Flaw | undefined {
  const flaw = REPORT(value);
  if (flaw) return flaw;
  const { results, cases } = value as unknown as RunReport;
  const stray = results.findIndex(({ caseIndex, testIndex }) =>
    !cases[caseIndex]?.tests[testIndex]
  );
  if (stray >= 0) return { path: ["results", stray], wanted: 'about a test in "cases"' };
}
