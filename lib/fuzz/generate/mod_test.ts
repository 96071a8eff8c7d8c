import assert from "node:assert/strict";
import { DIALECTS, requireDialect } from "../../format/dialects.ts";
import { stringify } from "../../json/stringify.ts";
import { KEYWORDS } from "../../locations/keywords.ts";
import { keywordValue, listKeywords } from "../../locations/subschema.ts";
import { schemaViolations } from "../../meta_validation/mod.ts";
import type { FairSample } from "../../diagnosis/sample.ts";
import { listConstructs, NUMBER_SPELLINGS, OCCASIONAL, RARE, UNUSUAL_NAMES } from "./constructs.ts";
import { generateCase } from "./mod.ts";

const asText = ({ schema, externalSchemas, instances }: FairSample) =>
  stringify([schema, externalSchemas, instances]);

for (const dialect of DIALECTS) {
  Deno.test(`cases in ${dialect.name} are valid, and make each keyword both pass and fail`, () => {
    const samples = Array.from({ length: 450 }, (_, i) => generateCase(1, i, [dialect]));
    for (const sample of samples) {
      assert.equal(schemaViolations(sample.index).length, 0, asText(sample));
    }
    const traces = samples.flatMap(({ expectations }) => expectations.map(({ trace }) => trace));
    const valid = traces.filter((trace) => trace.valid).length / traces.length;
    assert.ok(valid > 0.55 && valid < 0.9, `${valid} of the instances are valid`);

    const applications = traces.flatMap((trace) => trace.applications);
    const seen = new Set(applications.flatMap(({ subschema, keyword, valid, failedKeywords }) => [
      `below ${keyword} ${valid}`,
      ...listKeywords(subschema).map((name) => `${name} ${!failedKeywords.includes(name)}`),
    ]));
    // These only change what a neighbour does.
    const modifiers = /^(min|max)Contains$|^exclusiveM/;
    const wanted = KEYWORDS
      .filter(({ since, until }) => since <= dialect.release && dialect.release <= until)
      .flatMap(({ name, role }) =>
        role === "applicator" || role === "reference"
          ? [`below ${name} true`, `below ${name} false`]
          : role !== "assertion"
          ? []
          : modifiers.test(name) || (name === "required" && dialect.release === 3)
          ? [`${name} true`]
          : [`${name} true`, `${name} false`]
      );
    assert.deepEqual(wanted.filter((event) => !seen.has(event)), []);
  });
}

Deno.test("a seed and a number settle the case", () => {
  assert.equal(asText(generateCase(7, 3, DIALECTS)), asText(generateCase(7, 3, DIALECTS)));
  assert.notEqual(asText(generateCase(7, 3, DIALECTS)), asText(generateCase(8, 3, DIALECTS)));
  assert.notEqual(asText(generateCase(7, 3, DIALECTS)), asText(generateCase(7, 4, DIALECTS)));
});

Deno.test("avoided keywords are left out", () => {
  const names = KEYWORDS.map(({ name }) => name);
  for (let i = 0; i < 300; i++) {
    const avoided = new Set(i === 0 ? names : names.filter((_, k) => k % 7 === i % 7));
    const sample = generateCase(1, i, DIALECTS, avoided);
    const used = sample.index.subschemas.flatMap(listKeywords);
    assert.deepEqual(used.filter((keyword) => avoided.has(keyword)), []);
    assert.deepEqual(schemaViolations(sample.index), [], asText(sample));
  }
});

Deno.test("uncommon constructs are used, and can all be left out", () => {
  const uncommon = [...OCCASIONAL, ...RARE];
  const used = (avoided: string[], cases: number) => {
    const samples = Array.from(
      { length: cases },
      (_, i) => generateCase(2, i, DIALECTS, new Set(avoided)),
    );
    const constructs = new Set(samples.flatMap((sample) => [...listConstructs(sample)]));
    return uncommon.filter((construct) => constructs.has(construct));
  };
  assert.deepEqual(used([], 500), uncommon);
  // Some patterns match only unusual names, which instances then have.
  assert.deepEqual(used(uncommon, 200).filter((name) => name !== UNUSUAL_NAMES), []);
});

Deno.test("the shapes of reported bugs are generated", () => {
  const samples = Array.from(
    { length: 4000 },
    (_, i) => generateCase(3, i, [requireDialect("2019")]),
  );
  const seen = new Set<string>();
  for (const sample of samples) {
    const { index, expectations } = sample;
    for (
      const { keyword, parent, valid } of expectations.flatMap(({ trace }) => trace.applications)
    ) {
      for (const closing of ["unevaluatedProperties", "unevaluatedItems"]) {
        if (!parent || keywordValue(parent.subschema, closing) !== false) continue;
        if (parent.valid) seen.add(`${closing} passes, ${keyword} ${valid}`);
        if (String(parent.failedKeywords) === closing) {
          seen.add(`${closing} fails, ${keyword} ${valid}`);
        }
      }
    }
    const instances = stringify(sample.instances);
    if (instances.includes("-0.0")) seen.add("a signed zero");
    if (/\[{12}|(\{ "\w+": ){12}/.test(instances)) seen.add("deep recursion");
    if (/"[#@]a":/.test(instances)) seen.add("a name with a prefix");
    for (const { text, from } of index.references) {
      if (text.includes("/$defs/$id")) seen.add("a pointer to a keyword's name");
      if (/~1/.test(text)) seen.add("an escaped pointer");
      const isRepeated = index.references.some((other) =>
        text.startsWith("#/") && other.text === text && other.from.resource !== from.resource
      );
      if (isRepeated) seen.add("one pointer in two resources");
    }
    for (const place of index.subschemas) {
      const has = (keyword: string) => keywordValue(place, keyword) !== undefined;
      if (keywordValue(place, "minContains") === 0 && has("maxContains")) {
        if (place === index.root && sample.instances.some((value) => stringify(value) === "[]")) {
          seen.add("a minimum of zero on no items");
        }
      }
      if (has("maxContains") && has("items") && keywordValue(place, "contains")?.items) {
        seen.add("a keyword beside and inside contains");
      }
      if (keywordValue(place, "items") === false && has("additionalItems")) seen.add("false items");
      if (Array.isArray(keywordValue(place, "type")) && has("minimum")) {
        seen.add("types with a bound");
      }
      if (has("uniqueItems") && listConstructs(sample).has(NUMBER_SPELLINGS)) seen.add("spellings");
    }
  }
  const branches = [
    ...["allOf", "$ref", "then", "else", "dependentSchemas", "anyOf", "oneOf", "if"].map((name) =>
      `${name} true`
    ),
    ...["anyOf", "oneOf", "if", "not"].map((name) => `${name} false`),
  ];
  const wanted = [
    ...branches.flatMap((branch) =>
      ["passes", "fails"].map((result) => `unevaluatedProperties ${result}, ${branch}`)
    ),
    ...branches.filter((branch) => !branch.startsWith("dependent"))
      .flatMap((branch) =>
        ["passes", "fails"].map((result) => `unevaluatedItems ${result}, ${branch}`)
      ),
    ..."an escaped pointer|one pointer in two resources|false items|types with a bound|spellings"
      .split("|"),
    "a minimum of zero on no items",
    "a keyword beside and inside contains",
    "a signed zero",
    "deep recursion",
    "a name with a prefix",
    "a pointer to a keyword's name",
  ];
  assert.deepEqual(wanted.filter((shape) => !seen.has(shape)), []);
});
