import assert from "node:assert/strict";
import { checkSource } from "./check_source.ts";
import { accepts, doubts, fixes, flags, unmarked, verifies } from "./testdata/marked.ts";

/** A validation case, from raw JSON for each part. */
function caseText(
  { more = "", schema = '{ "type": "string" }', data = "1", valid = "false" } = {},
) {
  return `{ "description": "a case", ${more} "schema": ${schema},
    "tests": [{ "description": "a test", "data": ${data}, "valid": ${valid} }] }`;
}

const inFolder = (folder: string, parts = {}) => ({
  file: `tests/${folder}/a.json`,
  text: `[${caseText(parts)}]`,
});

const unified = (compatibility: string, parts = {}) =>
  `{ "description": "a file", "tests": [${
    caseText({ more: `"compatibility": ${compatibility},`, ...parts })
  }] }`;

Deno.test("each valid is confirmed in the dialect of its folder", async () => {
  const constant = { schema: '{ "const": 2 }' };
  await verifies(inFolder("draft6", constant));
  await flags(
    "reference-disagrees",
    inFolder("draft4", { ...constant, valid: "»false" }),
    /Draft 4/,
  );
  await flags(
    "reference-disagrees",
    inFolder("draft6", { ...constant, valid: "»true" }),
    /invalid, because it fails `const`/,
  );
  await verifies(
    inFolder("draft6", { schema: '{ "const": 9007199254740993 }', data: "9007199254740992" }),
  );
});

Deno.test("the shape, schemas, references and descriptions of validation tests are checked", async () => {
  const changed = (from: string, to: string) => {
    const { file, text } = inFolder("draft7");
    return { file, text: text.replace(from, to) };
  };
  await flags("shape", inFolder("draft7", { valid: '»"no"' }), /must be a boolean/);
  await flags("shape", changed('{ "description": "a test",', "»{"), /no "description".*sets this/);
  await flags("shape", changed("[", "[»1, "), /Each item of the file/);
  await flags("unknown-property", changed('"data"', '»"instance"'), /Did you mean "data"/);
  await flags("invalid-schema", inFolder("draft7", { schema: '{ "type": »"text" }' }));
  await flags("unresolved-reference", inFolder("draft7", { schema: '{ "$ref": »"#/a" }' }));
  await flags(
    "duplicate-description",
    changed("}] }", '}, { "description": »"a test", "data": "", "valid": true }] }'),
    /The test on line 2/,
  );
  await flags("empty-list", '{ "description": "a file", "tests": »[] }', /Add a case/);
  await flags("unknown-property", unified('"7"').replace('"tests"', '»"tsets"'), /"tests"/);
});

Deno.test("a reference to the remotes is unverified without them, and checked with them", async () => {
  const uri = "http://localhost:1234/a.json";
  const input = inFolder("draft7", { schema: `{ "$ref": "${uri}" }` });
  await doubts(input, ["draft7"], /--remotes/);
  const said = async (remote) => {
    const remotes = new Map(remote ? [[uri, { uri, schema: remote }]] : []);
    const { problems, unverified } = await checkSource(unmarked(input), { remotes });
    return [...problems, ...unverified].map(({ rule, message }) => `${rule}: ${message}`).join(
      "\n",
    );
  };
  assert.equal(await said({ type: "string" }), "");
  assert.match(await said({ type: "number" }), /^reference-disagrees/);
  assert.match(await said({ type: 1 }), /^invalid-schema.* in http:\/\/localhost:1234\/a\.json\.$/);
  assert.match(await said(undefined), /^unresolved-reference/);
  await flags("unresolved-reference", unified('"7"', { schema: `{ "$ref": »"${uri}" }` }));
});

Deno.test("the folders optional, format and proposals mean what the official suite says", async () => {
  const address = { schema: '{ "format": "ipv4" }', data: '"a"' };
  await verifies(inFolder("draft2020-12/optional/format", address));
  await flags("reference-disagrees", inFolder("draft2020-12", { ...address, valid: "»false" }));
  await doubts(inFolder("draft7/optional", address), ["draft7"], /only in optional\/format/);
  await doubts(inFolder("v1/proposals/x", { schema: '{ "x": 1 }' }), ["v1"], /proposal/);
  await doubts(inFolder("v1/optional", { schema: '{ "x": 1 }' }), ["v1"], /v1 refuses/);
  await flags("invalid-schema", inFolder("v1", { schema: '{ »"x": 1 }' }));
  await verifies({ ...inFolder("v1"), file: "proposals/clone/tests/v1/a.json" });
});

Deno.test("a validation test of v1 may write # in $dynamicRef", async () => {
  const target = '{ "$dynamicAnchor": "t", "type": "string" }';
  await verifies(
    inFolder("v1", { schema: `{ "$dynamicRef": "#t", "$defs": { "t": ${target} } }` }),
  );
});

Deno.test("a unified case is confirmed in each dialect that it claims", async () => {
  await verifies(unified('"=3,7,<=2020"'));
  const bound = { schema: '{ "minimum": 1, "exclusiveMinimum": true }' };
  await verifies(unified('"=3,=4"', bound));
  await flags("wrong-compatibility", unified('»"=3,7"', bound), /right value is "=3"/);
  await flags("wrong-compatibility", unified('»"3"', { schema: '{ "const": 2 }' }), /value is "6"/);
  await verifies(unified('"3"', { schema: '{ "const": 1 }', valid: "true" }));
  const date = unified('»"<=2020"', { schema: '{ "format": "date" }', data: '"a"' });
  await flags(
    "wrong-compatibility",
    { file: "tests/optional/format/date.json", text: date },
    /includes draft 4 and draft 6.*right value is "=3,7,<=2020"/,
  );
});

Deno.test("a unified compatibility has no bound that a later one replaces", async () => {
  await flags(
    "compatibility-overridden",
    unified('»"<=3,7,<=2020"'),
    /not run in draft 3.*"=3,7,<=2020"/,
  );
  await flags("compatibility-overridden", unified('»"7,4"'), /"7" has no effect/);
  await flags("compatibility-empty", unified('»"7,<=4"'));
  await fixes(unified('"2020,<=2020"'), unified('"=2020"'));
  await accepts(unified('"=7,4"'));
});

Deno.test("a required unified test may not fail an allowed answer", async () => {
  const address = { schema: '{ "format": "ipv6" }', data: '"a"', valid: "»true" };
  const text = unified('"6,<=2020"', address);
  await flags("demands-open-point", text, /In draft 6 and draft 7/);
  await verifies({ file: "tests/optional/a.json", text });
  await verifies(unified('"2019,<=2020"', address));
});

Deno.test("a compatibility may not leave out the dialect of the folder", async () => {
  await flags(
    "wrong-compatibility",
    inFolder("draft7", { more: '"compatibility": »"2019",' }),
    /leaves out draft 7/,
  );
  await verifies(inFolder("draft7", { more: '"compatibility": "6",' }));
});
