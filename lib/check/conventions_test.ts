import assert from "node:assert/strict";
import { Source } from "../json/source.ts";
import { checkSource } from "./check_source.ts";
import { chooseRules } from "./choose_rules.ts";
import {
  brokenRules,
  checkRepository,
  fixWithPreset,
  validationCase as make,
} from "./testdata/repository.ts";

const D2020 = "https://json-schema.org/draft/2020-12/schema";
const D2019 = "https://json-schema.org/draft/2019-09/schema";
const REMOTES = "http://localhost:1234";

const inFolder = (folder: string, ...cases) => ({ [`tests/${folder}/a.json`]: cases });
const said = async (files, options?) =>
  (await checkRepository(files, options)).map(({ file, message }) => `${file}: ${message}`);

async function assertRules(rows) {
  for (const [files, ...rules] of rows) {
    assert.deepEqual(await brokenRules(files), rules, JSON.stringify(files));
  }
}

Deno.test("conventions are off without the preset, and --rule sets any rule's level", async () => {
  const files = inFolder("draft6", make({ if: true }, [[1, true], [1, true]]));
  const levels = async (preset, ...rules) =>
    (await checkRepository(files, { preset, rules })).map((p) => `${p.rule}=${p.severity}`);
  assert.deepEqual(await levels(null), []);
  assert.deepEqual(await levels(null, "duplicate-data=error"), ["duplicate-data=error"]);
  assert.deepEqual(await levels("official"), ["ignored-keyword=error", "duplicate-data=warning"]);
  assert.deepEqual(
    await levels(
      "official",
      "duplicate-data=off",
      "ignored-keyword=off",
      "ignored-keyword=warning",
    ),
    ["ignored-keyword=warning"],
  );
  await assert.rejects(chooseRules(undefined, ["duplicate-dtaa=off"]), /"duplicate-data"/);
  await assert.rejects(chooseRules(undefined, ["shape"]), /shape=off/);
  await assert.rejects(chooseRules(undefined, ["shape=on"]), /shape=off/);
  await assert.rejects(chooseRules(undefined, ["json-syntax=off"]), /cannot change/);
});

Deno.test("a test that a hidden error keeps from being confirmed is unverified", async () => {
  const rows = [
    ["invalid-schema", make({ type: 1 })],
    ["reference-disagrees", make({}, [[1, true], [2, false]])],
    ["unknown-property", make({}, [[1, false]], { note: 1 }), "reference-disagrees"],
  ];
  for (const [rule, testCase, ...left] of rows) {
    const source = new Source("tests/draft7/a.json", JSON.stringify([testCase]));
    const rules = await chooseRules(undefined, [`${rule}=off`]);
    const { problems, unverified } = await checkSource(source, rules);
    assert.deepEqual(problems.map(({ rule }) => rule), left);
    assert.equal(unverified.length, 1 - left.length, rule);
  }
});

Deno.test("a case may say that it is about what its draft ignores", () => {
  const hidden = { $ref: "#/items", items: {} };
  return assertRules([
    [
      inFolder("draft6", make({ if: true }, undefined, { description: "if is true" })),
      "ignored-keyword",
    ],
    [inFolder("draft6", make({ if: true }, undefined, { description: "if is ignored" }))],
    [inFolder("draft6", make({ if: true }, undefined, { comment: "An unknown keyword." }))],
    [inFolder("draft4", make({ $comment: "a" }))],
    [inFolder("draft7", make(hidden)), "ref-siblings"],
    [inFolder("draft7", make(hidden, undefined, { description: "$ref hides a sibling" }))],
    [inFolder("draft7", make({ items: { $ref: "#", title: "a" } }))],
    [inFolder("draft4", make({ format: "date" })), "unknown-format"],
    [inFolder("draft4", make({ format: "date" }, undefined, { description: "an unknown format" }))],
    [inFolder("draft3", make({ format: "utc-millisec" }))],
  ]);
});

Deno.test("an ignored keyword in an unused definition is only a warning", async () => {
  const definitions = { a: { not: { const: 1 } } };
  const severity = async (schema) =>
    (await checkRepository(inFolder("draft4", make(schema))))[0].severity;
  assert.equal(await severity({ definitions }), "warning");
  assert.equal(await severity({ definitions, items: { $ref: "#/definitions/a" } }), "error");
});

Deno.test("a schema names the draft of its folder", () =>
  assertRules([
    [inFolder("draft2020-12", make({})), "missing-dialect"],
    [inFolder("draft2020-12", make(true))],
    [inFolder("draft2020-12", make({}, undefined, { description: "no $schema" }))],
    [inFolder("draft2020-12", make({ $schema: D2019 })), "wrong-dialect"],
    [
      inFolder("draft2020-12", make({ $schema: D2020, $ref: D2019 }, [[{}, true]])),
      "wrong-dialect",
    ],
    [{ "tests/draft2020-12/optional/cross-draft.json": [make({ $schema: D2019 })] }],
  ]));

Deno.test("a required test may not rest on undefined or unportable behaviour", () => {
  const intoData = make({ default: {}, items: { $ref: "#/default" } }, [[[1], true]]);
  const inner = { $id: "urn:example:a", $defs: { b: true } };
  return assertRules([
    [inFolder("draft7", intoData), "undefined-behaviour"],
    [inFolder("draft7/optional", intoData)],
    [inFolder("draft7", make({ format: "ipv4" }, [["a", true]])), "unportable-behaviour"],
    [inFolder("draft7", make({ $id: "a.json" })), "unportable-behaviour"],
    [inFolder("draft7/optional", make({}, [[{ "\ud800": 1 }, true]])), "unportable-behaviour"],
    [inFolder("draft7", make({}, [["😀", true]]))],
    [inFolder("draft4/optional/format", make({ format: "hostname" }, [["1a", true]]))],
    [
      inFolder("draft4/optional/format", make({ format: "hostname" }, [["1a", false]])),
      "unportable-behaviour",
    ],
    [
      inFolder(
        "draft7",
        make({ $id: "http://a.test/", items: { $ref: "http://a.test:80/" } }, [[[1], true]]),
      ),
      "unportable-behaviour",
    ],
    [
      inFolder(
        "draft2020-12",
        make({ $schema: D2020, $defs: { inner }, $ref: "#/$defs/inner/$defs/b" }),
      ),
      "unportable-behaviour",
    ],
    [inFolder(
      "draft2020-12",
      make({ $schema: D2020, $defs: { inner }, $ref: "urn:example:a#/$defs/b" }),
    )],
  ]);
});

Deno.test("a description may not say the opposite of valid", async () => {
  const rules = (description) =>
    brokenRules(
      inFolder("draft7", make(false, [], { tests: [{ description, data: 1, valid: false }] })),
    );
  assert.deepEqual(await rules("one is valid"), ["misleading-description"]);
  for (const text of ["one is invalid", "one is not valid", "only strings are valid"]) {
    assert.deepEqual(await rules(text), []);
  }
});

Deno.test("data and cases are not repeated, but another spelling is no repeat", () => {
  const spelt = (...texts: string[]) =>
    `[{ "description": "a", "schema": {}, "tests": [${
      texts.map((text, i) => `{ "description": "${i}", "data": ${text}, "valid": true }`)
    }] }]`;
  const [small, large] = [make({}), make({}, [[1, true], [2, true]], { description: "more" })];
  const format = make({ format: "ipv4" });
  return assertRules([
    [{ "tests/draft7/a.json": spelt("[1, 2]", "[1,2]") }, "duplicate-data"],
    [{ "tests/draft7/a.json": spelt("1", "1.0", '"a"', '"\\u0061"', '"a "') }],
    [inFolder("draft7", small, large), "duplicate-case"],
    [inFolder("draft7", small, { ...small, description: "again" }), "duplicate-case"],
    [{ ...inFolder("draft7", small), ...inFolder("draft7/optional", small) }, "duplicate-case"],
    [{ ...inFolder("draft7", format), ...inFolder("draft7/optional/format", format) }],
  ]);
});

Deno.test("within a draft, one identifier names one schema", async () => {
  const named = (type, $id = "urn:example:a") => [make({ $id, type }, [[1, type === "number"]])];
  const off = { rules: ["missing-in-draft=off", "duplicate-case=off", "unused-remote=off"] };
  const pair = (file, cases) => said({ "tests/draft7/a.json": named("null"), [file]: cases }, off);
  assert.deepEqual(await pair("tests/draft7/optional/b.json", named("number")), [
    'tests/draft7/a.json: "urn:example:a" also identifies a different schema, on line 5 of optional/b.json.',
    'tests/draft7/optional/b.json: "urn:example:a" also identifies a different schema, on line 5 of a.json.',
  ]);
  assert.match((await pair("tests/draft7/b.json", named("null")))[0], /an equal schema/);
  assert.deepEqual(await pair("tests/draft6/b.json", named("number")), []);
  assert.match((await pair("remotes/b.json", { $id: "urn:example:a" }))[0], /the remote .*b\.json/);
});

Deno.test("a remote is a valid schema that some test uses", async () => {
  const user = inFolder("draft7", make({ $ref: `${REMOTES}/draft7/a.json` }));
  const shared = { $defs: { a: { $anchor: "a" } }, $ref: "#a" };
  await assertRules([
    [{ ...user, "remotes/draft7/a.json": { $ref: "b.json" }, "remotes/draft7/b.json": {} }],
    [{ ...user, "remotes/draft7/a.json": {}, "remotes/draft7/b.json": {} }, "unused-remote"],
    [{ ...user, "remotes/draft7/a.json": {}, "remotes/b.json": [] }, "invalid-remote"],
    [
      { ...user, "remotes/draft7/a.json": {}, "remotes/b.json": {}, "tests/draft6/a.json": "[" },
      "json-syntax",
    ],
  ]);
  const alone = (name, remote) =>
    checkRepository({ ...inFolder("draft7", make({})), [name]: remote }, {
      rules: ["unused-remote=off"],
    });
  assert.deepEqual(await alone("remotes/draft2020-12/a.json", shared), []);
  assert.match((await alone("remotes/a.json", shared))[0].hint, /loaded for every draft/);
  assert.match((await alone("remotes/draft7/a.json", { type: 1 }))[0].message, /at "type"/);
  assert.match(
    (await alone("remotes/a.json", { $schema: "urn:a:b" }))[0].message,
    /no known dialect/,
  );
});

Deno.test("a test that holds in another draft is reported once, in the nearest draft that has it", async () => {
  const [short, full] = [make({ minimum: 1 }), make({ minimum: 1 }, [[1, true], [0, false]])];
  assert.deepEqual(
    await said({
      ...inFolder("draft4", short),
      ...inFolder("draft6", full),
      ...inFolder("draft7", full),
    }),
    ["tests/draft6/a.json: This test is missing from draft4/a.json, where it also holds."],
  );
});

Deno.test("a case is missing only from drafts in which it holds, under that draft's names", async () => {
  const other = make({ maximum: 1 }, undefined, { description: "another" });
  const missing = (older, newer, ...present) =>
    said({
      ...inFolder(older, other, ...present),
      ...inFolder(
        "draft2020-12",
        ...[other, newer].map((c) => ({ ...c, schema: { $schema: D2020, ...c.schema } })),
      ),
    });
  const pointing = (name) => ({ [name]: { a: { type: "null" } }, items: { $ref: `#/${name}/a` } });
  const tests = [[[1], false]];
  assert.deepEqual(await missing("draft4", make(pointing("$defs"), tests)), [
    "tests/draft2020-12/a.json: This case is missing from draft4/a.json, where it also holds.",
  ]);
  const copy = make(pointing("definitions"), tests, { description: "reworded" });
  assert.deepEqual(await missing("draft4", make(pointing("$defs"), tests), copy), []);
  assert.deepEqual(await missing("draft4", make({ const: 1 })), []);
  assert.deepEqual(await missing("draft4", make({ items: true })), []);
  assert.deepEqual(await missing("draft7", make({ format: "ipv4" }, [["a", true]])), []);
});

Deno.test("--fix mends the conventions that have one right answer, and keeps the layout", async () => {
  const file = (schema: string, more = "", description = "a") =>
    `[{\n  "description": "${description}",${more}\n  "schema": ${schema},
  "tests": [{ "description": "b", "data": 1.0, "valid": true }]\n}]\n`;
  const pointing = (name: string) =>
    `{ "${name}": { "a": { "${name}": { "b": {} } } }, "items": { "$ref": "#/${name}/a/${name}/b" } }`;
  const rows = [
    ["draft7", file(pointing("$defs")), file(pointing("definitions"))],
    ["draft2020-12", file("{}"), file(`{ "$schema": "${D2020}" }`)],
    [
      "draft2020-12",
      file('{\n    "minimum": 1\n  }'),
      file(`{\n    "$schema": "${D2020}",\n    "minimum": 1\n  }`),
    ],
    ["draft2020-12", file(`{ "$schema": "${D2019}" }`), file(`{ "$schema": "${D2020}" }`)],
    ["draft7", file("{}", ' "$comment": "c",'), file("{}", ' "comment": "c",')],
    ["draft7", file("{}", "", "Tests that one passes"), file("{}", "", "one passes")],
    [
      "draft7",
      file("{}", ' "specification": [{ "core": "§ 8.1." }, { "core": "8.1" }],'),
      file("{}", ' "specification": [{ "core": "8.1" }],'),
    ],
  ];
  for (const [folder, wrong, text] of rows) {
    assert.deepEqual(await fixWithPreset(`tests/${folder}/a.json`, wrong), { text, left: [] });
  }
  // In 2020-12 this schema would be invalid, so the case may be in the wrong folder instead.
  const text = file(`{ "$schema": "${D2019}", "items": [true] }`);
  assert.deepEqual(await fixWithPreset("tests/draft2020-12/a.json", text), {
    text,
    left: ["wrong-dialect"],
  });
});
