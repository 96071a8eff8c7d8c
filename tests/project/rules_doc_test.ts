import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkSource } from "../../lib/check/check_source.ts";
import { Source } from "../../lib/format/source.ts";
import { blocksIn } from "../doc_pages.ts";
import { ROOT } from "../support.ts";

const [preface, ...sections] = readFileSync(join(ROOT, "docs/rules.md"), "utf8").split(/^### /m);
const BASE = JSON.parse(blocksIn(preface!)[0]!.code);
const READER_RULES = ["unreadable", "encoding", "limit", "json-syntax", "duplicate-key"];

/** Lays the fields of an example over the base file. */
function expand(example: string): Source {
  const written = new Source("example.json", example);
  if (written.problems.length > 0) return written;
  const toCase = (
    {
      description,
      compatibility,
      schema,
      externalSchemas,
      instance,
      assertions,
      location,
      keyword,
      expected,
      ...unknown
    },
  ) => {
    const over = (base, fields) => ({ ...base, ...JSON.parse(JSON.stringify(fields)) });
    const [base] = BASE.suite;
    const assertion = over(base.tests[0].assertions[0], { location, keyword, expected });
    const test = over(base.tests[0], { instance, assertions: assertions ?? [assertion] });
    return {
      description: description ?? base.description,
      compatibility,
      ...unknown,
      schema: schema ?? base.schema,
      externalSchemas,
      tests: [test],
    };
  };
  const fields = JSON.parse(example);
  return new Source(
    "example.json",
    JSON.stringify({ ...BASE, suite: (fields.cases ?? [fields]).map(toCase) }),
  );
}

Deno.test("each rule has a section", async () => {
  const names = [...READER_RULES];
  for (const file of readdirSync(join(ROOT, "lib/check/rules"))) {
    const name = file.replace(".ts", "").replaceAll("_", "-");
    assert.ok(
      Object.values(await import(`../../lib/check/rules/${file}`)).some((rule) =>
        rule.name === name
      ),
      file,
    );
    names.push(name);
  }
  assert.deepEqual(sections.map((section) => section.split("`")[1]).sort(), names.sort());
});

// The examples that are shell commands run with those of the other pages.
for (const section of sections.filter((text) => !text.includes("```sh"))) {
  const rule = section.split("`")[1];
  Deno.test(`the examples of ${rule} are wrong and right as stated`, async () => {
    const [wrong, right] = await Promise.all(
      blocksIn(section).map(({ code }) => checkSource(expand(code))),
    );
    assert.deepEqual(
      [
        wrong!.problems.map((one) => `${one.rule} ${one.severity}`),
        wrong!.fixes.length > 0,
        right!.problems,
      ],
      [
        [`${rule} ${section.includes("\nWarning") ? "warning" : "error"}`],
        section.includes("mended by"),
        [],
      ],
    );
  });
}
