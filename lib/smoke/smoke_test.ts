import assert from "node:assert/strict";
import { hyperjump } from "../adapters/hyperjump/adapter.ts";
import { LATEST } from "../format/dialects.ts";
import type { Adapter, Annotation, CompileInput, Evaluation } from "../harness/adapter.ts";
import { inProcess } from "../harness/in_process.ts";
import { selectDialects } from "../harness/select.ts";
import { smoke } from "./smoke.ts";
import { reworked } from "../harness/testdata/reworked.ts";

function probe(adapter: Adapter, options = {}) {
  return smoke(inProcess(adapter, 30_000), LATEST, options);
}

/** Each distinct failure, as "adapter: advice" or "library: advice". */
async function advice(adapter: Adapter, options = {}): Promise<string[]> {
  const { failures } = await probe(adapter, options);
  return [...new Set(failures.map(({ blames, advice }) => `${blames}: ${advice}`))];
}

function answering(answer: (evaluation: Evaluation) => unknown): Adapter {
  return {
    ...hyperjump,
    async compile(input) {
      const { evaluate } = await hyperjump.compile(input);
      return { evaluate: async (instance) => answer(await evaluate(instance)) };
    },
  };
}

function each(change: (found: Annotation, fragment: string) => Partial<Annotation>): Adapter {
  return reworked((all) =>
    all.map((found) => ({ ...found, ...change(found, found.schemaLocation!.split("#")[1]!) }))
  );
}

function given(change: (input: CompileInput) => Partial<CompileInput>): Adapter {
  return { ...hyperjump, compile: (input) => hyperjump.compile({ ...input, ...change(input) }) };
}

Deno.test("a sound adapter passes every probe in every dialect", async () => {
  for (const dialect of selectDialects(hyperjump)) {
    const { passed, total, failures, lacks } = await smoke(inProcess(hyperjump, 30_000), dialect);
    assert.deepEqual([failures, passed, total, lacks], [[], 12, 12, undefined]);
  }
});

const registry = {};
const NO_LOCATIONS = each(() => ({ schemaLocation: undefined }));

const MISTAKES: [mistake: string, adapter: Adapter, advice: RegExp][] = [
  ["another name for the list", answering(({ valid }) => ({ valid, annotations: {} })), /form/],
  ["a throw", reworked(() => assert.fail()), /do not throw/],
  [
    "swapped locations",
    each((found) => ({
      instanceLocation: found.schemaLocation,
      schemaLocation: found.instanceLocation,
    })),
    /swapped/,
  ],
  [
    "swapped pointers",
    each((found, fragment) => ({
      instanceLocation: fragment,
      schemaLocation: found.instanceLocation,
    })),
    /swapped/,
  ],
  [
    "a fragment for an instance location",
    each((found) => ({ instanceLocation: `#${found.instanceLocation}` })),
    /plain JSON Pointer/,
  ],
  [
    "a slash for the root",
    each((found) => ({ instanceLocation: found.instanceLocation || "/" })),
    /not "\/"/,
  ],
  [
    "an encoded instance location",
    each((found) => ({ instanceLocation: encodeURI(found.instanceLocation) })),
    /no percent-encoding/,
  ],
  [
    "the keyword in the location",
    each((found) => ({ schemaLocation: `${found.schemaLocation}/${found.keyword}` })),
    /last segment/,
  ],
  [
    "a pointer for a schema location",
    each((_, fragment) => ({ schemaLocation: fragment })),
    /put "#"/,
  ],
  [
    "a base of its own",
    each((_, fragment) => ({ schemaLocation: `urn:a:b#${fragment}` })),
    /base URI/,
  ],
  [
    "evaluation paths",
    each((found) => ({
      schemaLocation: found.schemaLocation!.replace("$defs/name", "properties/name/$ref"),
    })),
    /evaluation path/,
  ],
  [
    "keywords as URIs",
    each((found) => ({ keyword: `urn:a:${found.keyword}` })),
    /name as the schema writes/,
  ],
  ["values in arrays", each((found) => ({ value: [found.value] })), /wrapped/],
  ["values as JSON text", each((found) => ({ value: JSON.stringify(found.value) })), /wrapped/],
  ["ignored external schemas", given(() => ({ externalSchemas: {} })), /Register each/],
  [
    "leaking external schemas",
    given(({ externalSchemas }) => ({
      externalSchemas: Object.assign(registry, { ...externalSchemas, ...registry }),
    })),
    /leak/,
  ],
];

for (const [mistake, adapter, expected] of MISTAKES) {
  Deno.test(`smoke names the mistake "${mistake}", and nothing else`, async () => {
    const found = await advice(adapter);
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0]!, /^adapter: /);
    assert.match(found[0]!, expected);
  });
}

const LIBRARY_FAULTS: [fault: string, adapter: Adapter, advice: RegExp][] = [
  ["dropped nulls", reworked((all) => all.filter(({ value }) => value)), /null is a value/],
  ["no titles", reworked((all) => all.filter(({ keyword }) => keyword !== "title")), /A title/],
  [
    "failed branches kept",
    given(({ schema }) => ({
      schema: JSON.parse(JSON.stringify(schema).replace('"Text","type":"string"', '"Text"')),
    })),
    /failed branch/,
  ],
  [
    "a throw on anyOf",
    given(({ schema }) => "anyOf" in schema ? assert.fail() : {}),
    /failed branch/,
  ],
];

for (const [fault, adapter, expected] of LIBRARY_FAULTS) {
  Deno.test(`smoke does not blame the adapter for "${fault}"`, async () => {
    const found = await advice(adapter);
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0]!, /^library: /);
    assert.match(found[0]!, expected);
  });
}

Deno.test("wrapped values in the library's own output are not the adapter's mistake", async () => {
  const adapter = answering(({ valid, annotations = [] }) => {
    const units = annotations.map(({ instanceLocation, keyword, schemaLocation, value }) => ({
      instanceLocation,
      absoluteKeywordLocation: `${schemaLocation}/${keyword}`,
      annotation: keyword === "default" ? [value] : value,
    }));
    return { valid, output: { valid, annotations: units } };
  });
  assert.match((await advice(adapter)).join("\n"), /^library: Every value [^\n]*$/);
});

Deno.test("a validator without annotations passes the probes of validity", async () => {
  const answers = [
    ({ valid }) => valid,
    ({ valid }) => ({ valid }),
    ({ valid }) => ({ valid, annotations: [] }),
    ({ valid }) => ({ valid, output: { valid } }),
  ];
  for (const answer of answers) {
    const { passed, total, failures, lacks } = await probe(answering(answer));
    assert.deepEqual([passed, total, failures, lacks], [3, 3, [], "annotations"]);
  }
});

Deno.test("without schema locations, the values are still compared", async () => {
  const { passed, failures, lacks } = await probe(NO_LOCATIONS);
  assert.deepEqual([passed, failures, lacks], [12, [], "schema locations"]);
  assert.equal((await probe(NO_LOCATIONS, { valuesOnly: true })).lacks, undefined);
});
