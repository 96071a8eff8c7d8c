import assert from "node:assert/strict";
import { hyperjump } from "../adapters/hyperjump/adapter.ts";
import { LATEST } from "../format/dialects.ts";
import type { Adapter, Annotation, CompileInput } from "../harness/adapter.ts";
import { inProcess } from "../harness/in_process.ts";
import { selectDialects } from "../harness/select.ts";
import { smoke } from "./smoke.ts";
import { reworked } from "../harness/testdata/reworked.ts";

async function advice(adapter: Adapter, options = {}): Promise<string[]> {
  const { findings } = await smoke(inProcess(adapter, 30_000), LATEST, options);
  return findings.map((finding) => finding.advice);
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
    const { passed, total, findings } = await smoke(inProcess(hyperjump, 30_000), dialect);
    assert.deepEqual([findings, passed], [[], total]);
  }
});

const registry = {};
const NO_LOCATIONS = each(() => ({ schemaLocation: undefined }));

const MISTAKES: [mistake: string, adapter: Adapter, advice: RegExp][] = [
  ["no annotations", reworked(() => []), /Turn on.*still run the validation tests and `fuzz`/],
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
    /percent-encoded/,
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
  ["dropped nulls", reworked((all) => all.filter(({ value }) => value)), /null is a value/],
  ["no locations", NO_LOCATIONS, /--values-only/],
  ["ignored external schemas", given(() => ({ externalSchemas: {} })), /Register each/],
  [
    "leaking external schemas",
    given(({ externalSchemas }) => ({
      externalSchemas: Object.assign(registry, { ...externalSchemas, ...registry }),
    })),
    /leak/,
  ],
  [
    "failed branches kept",
    given(({ schema }) => ({
      schema: JSON.parse(JSON.stringify(schema).replace('"Text","type":"string"', '"Text"')),
    })),
    /failed branch/,
  ],
];

for (const [mistake, adapter, expected] of MISTAKES) {
  Deno.test(`smoke names the mistake "${mistake}", and nothing else`, async () => {
    const found = await advice(adapter);
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0]!, expected);
  });
}

Deno.test("smoke asks for no locations when it compares values only", async () => {
  assert.deepEqual(await advice(NO_LOCATIONS, { valuesOnly: true }), []);
});
