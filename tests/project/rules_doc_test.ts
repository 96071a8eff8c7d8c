import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkSource } from "../../lib/check/check_source.ts";
import { chooseRules } from "../../lib/check/choose_rules.ts";
import { CONVENTIONS as BY_SUBJECT } from "../../lib/check/conventions.ts";
import { DEFAULT_RULES, READING_RULES } from "../../lib/check/rules.ts";
import * as limits from "../../lib/json/limits.ts";
import { Source } from "../../lib/json/source.ts";
import { blocksIn } from "../doc_pages.ts";
import { ROOT } from "../support.ts";

const [preface, ...sections] = readFileSync(join(ROOT, "docs/rules.md"), "utf8").split(/^### /m);
const BASE = JSON.parse(blocksIn(preface!)[0]!.code);

const CONVENTIONS = Object.values(BY_SUBJECT).flat();

const ruleOf = (section: string) => section.split("`")[1];
const over = (base, fields) => ({ ...base, ...JSON.parse(JSON.stringify(fields)) });

function caseFrom(fields) {
  const { compatibility, schema, externalSchemas, instance, valid, ...others } = fields;
  const { assertions, location, keyword, expected, ...unknown } = others;
  const [base] = BASE.suite;
  const assertion = over(base.tests[0].assertions[0], { location, keyword, expected });
  const test = over(base.tests[0], { instance, assertions: assertions ?? [assertion] });
  return {
    description: base.description,
    compatibility,
    ...unknown,
    schema: schema ?? base.schema,
    externalSchemas,
    tests: [valid === undefined ? test : { description: "a test", data: test.instance, valid }],
  };
}

/** A file of one validation test in the folder of a draft. `test` is the test's description. */
function validationFile({ folder, test = "a test", data = 1, valid = true, ...fields }): Source {
  const tests = [{ description: test, data, valid }];
  const text = JSON.stringify([{ description: "a case", schema: {}, tests, ...fields }]);
  return new Source(`tests/${folder}/example.json`, text);
}

/** Lays the fields on one side of an example over the base file. */
function expand(diff: string, side: "-" | "+"): Source {
  const lines = diff.split("\n").filter((line) => line[0] === " " || line[0] === side);
  const text = `{${lines.map((line) => line.slice(1)).join("").replace(/,$/, "")}}`;
  const written = new Source("example.json", text);
  if (written.problems.length > 0) return written;
  const fields = JSON.parse(text);
  if (fields.folder) return validationFile(fields);
  const cases = (fields.cases ?? [fields]).map(caseFrom);
  const list = fields.valid === undefined ? "suite" : "tests";
  return new Source("example.json", JSON.stringify({ description: "a file", [list]: cases }));
}

Deno.test("each rule is listed, has a file of its name, and has a section", () => {
  const listed = [...new Set([...DEFAULT_RULES, ...CONVENTIONS].map(({ name }) => name))].sort();
  const files = readdirSync(join(ROOT, "lib/check/rules"));
  assert.deepEqual(
    files.map((file) => file.replace(".ts", "").replaceAll("_", "-")).sort(),
    listed,
  );
  assert.deepEqual(sections.map(ruleOf).sort(), [...listed, ...READING_RULES].sort());
});

Deno.test("the section on limits gives each of them", () => {
  const section = sections.find((text) => ruleOf(text) === "limit")!;
  for (const [name, value] of Object.entries(limits).filter(([name]) => name.startsWith("MAX_"))) {
    const figure = name === "MAX_FILE_BYTES"
      ? `${value / 2 ** 20} MiB`
      : value.toLocaleString("en");
    assert.match(section, new RegExp(`\\s${figure}\\b`), name);
  }
});

for (const section of sections.filter((text) => text.includes("```"))) {
  Deno.test(`the example of ${ruleOf(section)} is wrong and right as stated`, async () => {
    const [{ code }] = blocksIn(section);
    const isConvention = CONVENTIONS.some(({ name }) => name === ruleOf(section));
    const rules = await chooseRules(isConvention ? "official" : undefined);
    const [wrong, right] = [
      await checkSource(expand(code, "-"), rules),
      await checkSource(expand(code, "+"), rules),
    ];
    const severity = section.includes("\nWarning") ? "warning" : "error";
    assert.deepEqual(wrong.problems.map((problem) => [problem.rule, problem.severity]), [
      [ruleOf(section), severity],
    ]);
    assert.equal(wrong.fixes.length > 0, /`--fix`\s+mends/.test(section));
    assert.deepEqual([...right.problems, ...right.unverified], []);
  });
}
