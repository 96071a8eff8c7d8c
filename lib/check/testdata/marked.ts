// Test files as text, in which » marks each place where a problem must be reported.

import assert from "node:assert/strict";
import { Source } from "../../json/source.ts";
import { checkSource } from "../check_source.ts";
import { fixSource } from "../fix.ts";

/** Raw JSON for each part. The defaults make a correct case. */
export interface Parts {
  description?: string;
  compatibility?: string;
  schema?: string;
  externalSchemas?: string;
  instance?: string;
  location?: string;
  keyword?: string;
  expected?: string;
  /** More assertions. */
  also?: string[];
}

function caseText(parts: Parts = {}): string {
  const optional = (name: "compatibility" | "externalSchemas") =>
    parts[name] ? `\n    "${name}": ${parts[name]},` : "";
  const assertion = `{ "location": ${parts.location ?? '""'}, "keyword": ${
    parts.keyword ?? '"title"'
  },
        "expected": ${parts.expected ?? '{ "#": "A" }'} }`;
  return `{
    "description": ${parts.description ?? '"a case"'},${optional("compatibility")}
    "schema": ${parts.schema ?? '{ "title": "A" }'},${optional("externalSchemas")}
    "tests": [{
      "instance": ${parts.instance ?? "1"},
      "assertions": [${[assertion, ...parts.also ?? []].join(",\n        ")}]
    }]
  }`;
}

export function fileText(...cases: Parts[]): string {
  return `{\n  "description": "a file",\n  "suite": [${cases.map(caseText).join(", ")}]\n}\n`;
}

/** A file's text, the parts of its one case, or its text together with its path. */
type Input = string | Parts | { file: string; text: string };

function textOf(input: Input): string {
  if (typeof input === "string") return input;
  return "text" in input ? input.text : fileText(input);
}

export function unmarked(input: Input): Source {
  const file = typeof input === "object" && "file" in input ? input.file : "test.json";
  return new Source(file, textOf(input).replaceAll("»", ""));
}

/** Asserts that the file has exactly one problem at each mark, of `rule`, and that the first says `wording`. */
export async function flags(rule: string, input: Input, wording?: RegExp): Promise<void> {
  const marks = textOf(input).split("\n").flatMap((line, i) =>
    [...line.matchAll(/»/g)].map(({ index }, before) => `${i + 1}:${index - before + 1} ${rule}`)
  );
  assert.notEqual(marks.length, 0, "the text has no mark");
  const { problems } = await checkSource(unmarked(input));
  const said = problems.map(({ message, hint }) => `${message} ${hint}`);
  assert.deepEqual(
    problems.map(({ line, column, rule }) => `${line}:${column} ${rule}`),
    marks,
    `expected ${marks}, got ${JSON.stringify(problems, ["line", "column", "rule", "message"])}`,
  );
  assert.ok(problems.every(({ hint }) => hint !== ""));
  if (wording) assert.match(said[0]!, wording);
}

export async function accepts(input: Input): Promise<void> {
  const { problems } = await checkSource(unmarked(input));
  assert.deepEqual(problems.map(({ rule, message }) => `${rule}: ${message}`), []);
}

/** Asserts that the file has no problem, and that the reference confirms all of it. */
export async function verifies(input: Input): Promise<void> {
  const { problems, unverified, assertions } = await checkSource(unmarked(input));
  assert.deepEqual([...problems, ...unverified], []);
  assert.notEqual(assertions, 0);
}

/** Asserts that the file has no problem, and one claim that is unverified in `dialects`. */
export async function doubts(input: Input, dialects: string[], reason: RegExp): Promise<void> {
  const { problems, unverified } = await checkSource(unmarked(input));
  assert.deepEqual([problems, unverified.map((entry) => entry.dialects)], [[], [dialects]]);
  assert.match(unverified[0]!.reason, reason);
}

/** Asserts that `--fix` turns the first into the second, and leaves that alone. */
export async function fixes(wrong: string | Parts, right: string | Parts): Promise<void> {
  const { source, checked } = await fixSource(unmarked(wrong));
  assert.equal(source.text, textOf(right));
  assert.deepEqual(checked.problems, []);
}
