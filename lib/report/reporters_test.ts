import assert from "node:assert/strict";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import MarkdownIt from "markdown-it";
import { Parser } from "tap-parser";
import reportSchema from "../../schemas/run-report.schema.json" with { type: "json" };
import { hyperjump } from "../adapters/hyperjump/adapter.ts";
import type { Json, Schema } from "../json/json.ts";
import { printable } from "../system/text.ts";
import { runSuite } from "../run/run_suite.ts";
import { DRAFT_7, fileOf, runFiles, titleCase, titles } from "../harness/testdata/titles.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { oneLine } from "./describe.ts";
import { github } from "./github.ts";
import { json } from "./json.ts";
import { junit } from "./junit.ts";
import { markdown } from "./markdown.ts";
import { pretty } from "./pretty.ts";
import { styleFor } from "./style.ts";
import { tap } from "./tap.ts";

const HOSTILE = "x # SKIP \\# \x1b[2J\0\u009b\u202e\ud800 ]]> <b a='\"'>&amp; | ``` *e* [l](u) " +
  "www.a.example %0A,t=x\r\n::error::x\nok 99\nBail out!\n  ...\n# h\n``` {";
const SHOWN = printable(HOSTILE);
const SENTENCE = oneLine(HOSTILE);
const NAME = "tests/a,<b>|#%\n.json";

/** One result of each status, a problem and a stale entry, with hostile text wherever text goes. */
const REPORT = await runFiles(
  {
    [NAME]: fileOf(
      titleCase(`passed ${HOSTILE}`),
      titleCase(`failed ${HOSTILE}`, HOSTILE),
      titleCase(`errored ${HOSTILE}`),
      titleCase(`skipped ${HOSTILE}`, "", { schema: { $schema: HOSTILE } }),
      titleCase(`known ${HOSTILE}`, ""),
      titleCase(`unexpected ${HOSTILE}`),
    ),
    "tests/broken.json": `{ ${HOSTILE.toWellFormed()}`,
    "known.json": {
      knownFailures: ["known*", "unexpected*"].map((pattern) => ({
        file: "a,*",
        case: pattern,
        reason: HOSTILE,
      })),
    },
  },
  { knownFailures: "known.json", valuesOnly: true },
  {
    ...titles,
    name: HOSTILE,
    compile: (input) =>
      JSON.stringify(input).includes("errored") ? Promise.reject(HOSTILE) : titles.compile(input),
  },
);
Object.assign(REPORT.results[2]!, { stderr: HOSTILE });
REPORT.staleEntries = [{ case: HOSTILE, reason: HOSTILE }];
REPORT.caveats = [`Caveat ${HOSTILE}`];
REPORT.causes = [1, 2].map((example) => {
  REPORT.results[example]!.cause = `${example}`;
  return {
    id: `${example}`,
    summary: HOSTILE,
    results: 1,
    example,
    smallest: {
      dialect: HOSTILE,
      schema: { title: HOSTILE },
      instance: HOSTILE,
      expected: true,
      valid: false,
      errors: [HOSTILE],
    },
    contrast: { dialect: `${HOSTILE}2`, schema: {}, instance: HOSTILE },
    note: HOSTILE,
    why: HOSTILE,
    section: HOSTILE,
  };
});
const VIEW = { style: styleFor(false), verbose: true, rerun: (): string[] => [HOSTILE] };

Deno.test("no reporter passes a control character on, and each gives the caveats", () => {
  for (const reporter of [pretty, json, tap, junit, github, markdown]) {
    const text = [...reporter(REPORT, VIEW)].join("");
    assert.doesNotMatch(text, /(?![\n\t])[\p{Cc}\p{Cs}\u202e]/u, reporter.name);
    assert.match(text, /Values only|"valuesOnly": true/, reporter.name);
    assert.match(text, /Caveat x/, reporter.name);
  }
});

Deno.test("every reporter shows the smallest case of a cause, and its contrast", () => {
  for (const reporter of [pretty, tap, junit, github, markdown]) {
    const text = [...reporter(REPORT, { ...VIEW, verbose: false })].join("");
    assert.match(text, /smallest +in x[^]*it says +x[^]*passes +with the dialect x/, reporter.name);
  }
});

Deno.test("the JSON report reads back as it was", () => {
  assert.deepEqual(JSON.parse(json(REPORT)), JSON.parse(JSON.stringify(REPORT)));
});

Deno.test("real JSON reports validate against their schema, and a spoilt one does not", async () => {
  const { evaluate } = await hyperjump.compile({
    schema: structuredClone(reportSchema) as unknown as Schema,
    retrievalUri: ROOT_URI,
    dialect: DRAFT_7,
    externalSchemas: {},
  });
  const isValid = async (report: object): Promise<boolean> =>
    (await evaluate(JSON.parse(json(report)) as Json)).valid;
  const remote = { description: "d", schema: { $ref: "http://localhost:1234/a" } };
  const validation = [remote, { ...remote, schema: true }]
    .map((group) => ({ ...group, tests: [{ data: 1, valid: false }] }));
  assert.ok(await isValid(REPORT));
  assert.ok(
    await isValid(await runSuite(titles, { files: ["references/external"], shrink: true })),
  );
  assert.ok(await isValid(await runFiles({ "tests/a.json": validation }, { checkSchemas: true })));
  assert.ok(!await isValid({ ...REPORT, results: [{ ...REPORT.results[0], status: "fine" }] }));
});

Deno.test("a TAP parser finds each result, with its text as text", () => {
  const events = Parser.parse([...tap(REPORT, VIEW)].join(""), { strict: true });
  const of = (wanted: string) => events.filter(([name]) => name === wanted).map(([, data]) => data);
  const points = of("assert");
  assert.deepEqual(
    points.map(({ ok, skip, todo }) => skip ? "skip" : todo ? "todo" : ok),
    [true, false, false, "skip", "todo", false, false, false],
  );
  assert.deepEqual([of("extra"), of("bailout"), of("child"), of("plan")[0].end], [[], [], [], 8]);
  assert.ok(points[1].name.includes(`failed ${SHOWN}`), points[1].name);
  assert.equal(points[2].diag.message, SENTENCE);
  assert.match(points[2].diag.details, /^error +compile threw: x[^]*^ +ok 99\n +Bail out!$/m);
});

Deno.test("an XML parser finds each result in the JUnit report, with its text as text", () => {
  const text = [...junit(REPORT, VIEW)].join("");
  assert.equal(XMLValidator.validate(text), true);
  const { testsuites } = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: "",
    isArray: (name) => name === "testsuite" || name === "testcase",
  }).parse(text);
  const { name, tests, failures, errors, skipped, testsuite } = testsuites;
  assert.deepEqual([name, tests, failures, errors, skipped], [SHOWN, "8", "3", "2", "2"]);
  const cases: Record<string, { message: string }>[] = testsuite[0].testcase;
  assert.deepEqual(
    cases.map((testcase) => ["failure", "error", "skipped"].find((child) => child in testcase)),
    [undefined, "failure", "error", "skipped", "skipped", "failure"],
  );
  assert.equal(cases[2]!.error!.message, SENTENCE);
  assert.match(testsuite[0].testcase[0].classname, /^\w.*\.tests\.a,<b>\|#%$/);
});

Deno.test("each line of the GitHub report is one of our commands, with our properties", () => {
  const commands = github(REPORT, VIEW).trimEnd().split("\n").map((line) => {
    const [, level, properties] = /^::(\w+)(?: (.*?))?::/.exec(line)!;
    return [level, ...properties?.split(",").map((pair) => pair.split("=")[0]) ?? []].join(" ");
  });
  assert.deepEqual(commands, [
    ...Array(2).fill("error file line title"),
    "error file line col title",
    "error file line title",
    "error title",
    "notice",
  ]);
  assert.ok(decodeURIComponent(github(REPORT, VIEW)).includes(`::${SENTENCE} (1 result)\n`));
});

Deno.test("a Markdown parser finds no markup in text from files and adapters", () => {
  const tokens = new MarkdownIt({ html: true, linkify: true }).parse(markdown(REPORT, VIEW), {});
  const count = (wanted: string): number => tokens.filter(({ type }) => type === wanted).length;
  assert.deepEqual(["heading_open", "fence", "td_open", "html_block"].map(count), [11, 4, 4, 0]);
  const inline = tokens.flatMap(({ children }) => children ?? []);
  assert.deepEqual(
    inline.map(({ type }) => type).filter((type) => type !== "text"),
    ["strong_open", "strong_close"],
  );
  assert.equal(inline[0]!.content, `Annotation tests: ${SHOWN}`);
});
