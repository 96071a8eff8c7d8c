import assert from "node:assert/strict";
import { stringifySlot } from "../json/stringify.ts";
import type { Job, Outcome, ReportedAnnotation } from "../harness/implementation.ts";
import { parseReply, readRunReply } from "./bowtie.ts";

const JOB: Job = {
  description: "",
  schema: true,
  dialect: "",
  externalSchemas: {},
  tests: [{ description: "", instance: 1 }],
  output: "annotations",
};

function read(
  keyword: string,
  keywordLocation: string,
  value = "1",
  job = JOB,
): ReportedAnnotation {
  const fields = JSON.stringify({ instanceLocation: "", keyword, keywordLocation }).slice(1);
  const line =
    `{"seq":1,"results":[{"valid":true,"annotations":[{"annotation":${value},${fields}]}]}`;
  const [outcome] = readRunReply(parseReply(line), 1, job);
  assert.equal(outcome?.kind, "evaluated");
  return outcome.annotations[0]!;
}

Deno.test("a keywordLocation loses its keyword, however that is escaped", () => {
  assert.equal(read("title", "#/title").schemaLocation, "#");
  assert.equal(
    read("title", "urn:a:b#/properties/title/title").schemaLocation,
    "urn:a:b#/properties/title",
  );
  assert.equal(read("x/y z", "#/items/x~1y%20z").schemaLocation, "#/items");
});

Deno.test("a keywordLocation that is not the keyword's URI is flawed", () => {
  assert.match(read("title", "#/items").flaw!, /does not end in the keyword/);
  assert.match(read("title", "/title").flaw!, /without "#"/);
  assert.match(read("title", "https://example.com/title").flaw!, /without "#"/);
});

Deno.test("a base URI that the program made up for the root is understood", () => {
  const $defs = { b: { $id: "dir/b.json" }, c: { $id: "https://example.com/c" } };
  const location = (written: string, schema: object = { $defs }) =>
    read("title", written, "1", { ...JOB, schema }).schemaLocation;
  for (const base of ["https://adapter.invalid/root", "urn:uuid:1", "file:///a/b.json"]) {
    assert.equal(location(`${base}#/title`), "#");
    assert.equal(location(`${base}#/$defs/c/title`), "#/$defs/c");
  }
  for (const uri of ["https://adapter.invalid/dir/b.json", "urn:dir/b.json"]) {
    assert.equal(location(`${uri}#/title`), "#/$defs/b");
  }
  assert.equal(location("https://example.com/c#/title"), "https://example.com/c#");
  // A root with an identifier leaves nothing to make up.
  assert.equal(location("urn:x:y#/title", { $id: "urn:a:b" }), "urn:x:y#");
});

Deno.test("a long line that is nearly JSON is quoted where it stops being JSON", () => {
  const line = `{"padding":"${"x".repeat(500)}","annotation":NaN}`;
  assert.throws(() => parseReply(line), /\nAt character 528: .*"annotation":NaN\}$/);
});

Deno.test("a reply keeps the digits of a number that a double cannot hold", () => {
  for (const number of ["12345678901234567890123", "1e400"]) {
    assert.equal(stringifySlot([read("default", "#/default", number), "value"]), number);
  }
});

function outcomeOf(result: string, job = JOB): Outcome {
  return readRunReply(parseReply(`{"seq":1,"results":[${result}]}`), 1, job)[0]!;
}

Deno.test("a result may hand over standard output, whose numbers keep their digits", () => {
  const unit = '{"keywordLocation":"/default","instanceLocation":"","annotation":1e400}';
  const outcome = outcomeOf(`{"valid":true,"output":{"valid":true,"annotations":[${unit}]}}`);
  assert.equal(outcome.kind, "evaluated");
  const [annotation] = outcome.annotations;
  assert.deepEqual(
    [annotation.schemaLocation, annotation.flaw, stringifySlot([annotation, "value"])],
    ["#", undefined, "1e400"],
  );
});

Deno.test("output that is unreadable, or contradicts its result, is an error", () => {
  const unreadable = '{"valid":true,"output":{"valid":true,"details":7}}';
  assert.match(outcomeOf(unreadable).message, /^Cannot read the output: "details"/);
  assert.equal(outcomeOf(unreadable, { ...JOB, output: "flag" }).kind, "evaluated");
  assert.match(outcomeOf('{"valid":true,"output":{"valid":false}}').message, /"output" is false/);
});

Deno.test("an error with only a traceback has that traceback's last line as its message", () => {
  const traceback = 'Traceback (most recent call last):\n  File "a.py", line 1\nKeyError: 1\n';
  const { message, stderr } = outcomeOf(JSON.stringify({ errored: true, context: { traceback } }));
  assert.deepEqual([message, stderr], ["KeyError: 1", traceback.trimEnd()]);
});
