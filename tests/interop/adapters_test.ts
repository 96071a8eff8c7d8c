// What every adapter must do, whatever its implementation answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch } from "../support.ts";
import { ALL, run, setUp, VALIDITY_ONLY, WITH_ANNOTATIONS } from "./implementations.ts";

for (const name of ALL) await setUp(name);

Deno.test("no adapter fetches a reference from the network or the disk", async () => {
  const target = { $schema: "https://json-schema.org/draft/2020-12/schema", title: "Fetched" };
  let requests = 0;
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => {
    requests++;
    return Response.json(target, { headers: { "content-type": "application/schema+json" } });
  });
  using outside = scratch({ "target.schema.json": target });
  const path = join(outside.path, "target.schema.json");
  const references = [`http://127.0.0.1:${server.addr.port}/a`, pathToFileURL(path).href, path];
  const suite = references.map(($ref) => ({
    description: $ref,
    compatibility: "=2020",
    schema: { $ref },
    tests: [{ instance: 1, assertions: [{ location: "", keyword: "title", expected: {} }] }],
  }));
  using folder = scratch({ "references.json": { description: "Unknown references", suite } });
  for (const name of WITH_ANNOTATIONS) {
    // A library may refuse the reference or skip it. One that follows it gives a title, and fails.
    const { failed, passed, errored, skipped } = (await run(name, [folder.path])).summary;
    assert.equal(failed, 0, `${name} resolved an unknown reference`);
    assert.equal(passed + errored + skipped, references.length);
  }
  // --validity-only skips an annotation test whose reference leads nowhere, so these libraries get
  // validation tests. Both throw at an unknown reference.
  const tests = [{ description: "a number", data: 1, valid: true }];
  using validation = scratch({
    "draft2020-12/references.json": references.map(($ref) => ({
      description: $ref,
      schema: { $ref },
      tests,
    })),
  });
  for (const name of VALIDITY_ONLY) {
    const { errored } = (await run(name, [validation.path])).summary;
    assert.equal(errored, references.length, `${name} resolved an unknown reference`);
  }
  assert.equal(requests, 0);
});

Deno.test("no program gives annotations when it is asked for validity alone", async () => {
  using folder = scratch();
  for (const name of ALL.filter((name) => name !== "hyperjump")) {
    const log = join(folder.path, `${name}.log`);
    const { ok, summary } = await run(name, [
      ...["--file", "keywords/title.json", "--dialect", "2020-12", "--log", log],
      ...VALIDITY_ONLY.includes(name) ? [] : ["--validity-only"],
    ]);
    assert.ok(ok && summary.passed > 0, name);
    const replies = readFileSync(log, "utf8").split("\n").filter((line) => /results/.test(line));
    assert.ok(replies.length > 0, name);
    assert.deepEqual(replies.filter((line) => /output|annotations/.test(line)), [], name);
  }
});

Deno.test("the programs in JavaScript read an escaped key after a key with a backslash", async () => {
  const tests = ["\\", "\n"].map((key) => ({
    description: JSON.stringify(key),
    data: { x: 1, [key]: 1 },
    valid: key === "\n",
  }));
  using folder = scratch({
    "draft2020-12/keys.json": [{ description: "keys", schema: { required: ["\n"] }, tests }],
  });
  for (const name of ["ajv", "sourcemeta"]) {
    assert.equal((await run(name, [folder.path])).summary.passed, tests.length, name);
  }
});
