// Bugs that users reported to other projects. The bundled suite must show each one on a release
// that has it.

import assert from "node:assert/strict";
import { quote } from "shlex";
import type { RunReport } from "../../lib/harness/results.ts";
import { run, runForReport, setUp } from "./implementations.ts";
import { buildOldRelease } from "./old_releases.ts";

interface ReportedBug {
  /** The project's issue, or the commit that fixed the bug. */
  report: string;
  /** The folder in `adapters/`. */
  name: string;
  /** A release with the bug, if the release in `adapters/` no longer has it. */
  oldRelease?: string;
  validityOnly?: true;
  dialect?: string;
  file: string;
  case: string;
}

const BUGS: ReportedBug[] = [
  {
    report: "issue 2559",
    name: "ajv",
    file: "closed/objects-beside.json",
    case: "`$ref` beside `oneOf`",
  },
  {
    report: "issue 2639",
    name: "ajv",
    file: "closed/objects.json",
    case: "an `if` without outcomes evaluates properties when it passes",
  },
  {
    report: "issue 2329",
    name: "ajv",
    file: "optional/assertions/numbers.json",
    case: "a decimal fraction divides its multiples",
  },
  {
    report: "issue 1351",
    name: "python-jsonschema",
    oldRelease: "4.23.0",
    validityOnly: true,
    file: "closed/objects.json",
    case: "`additionalProperties` evaluates the names that are left",
  },
  {
    report: "commit 60e02f92",
    name: "jsonschema-rs",
    oldRelease: "0.49.2",
    dialect: "7",
    file: "applicators/booleans.json",
    case: "`additionalItems` does nothing beside an `items` of false",
  },
  {
    report: "commit 1fa9cbe2",
    name: "jsonschema-rs",
    oldRelease: "0.49.2",
    file: "optional/references/targets.json",
    case: "the target of a pointer is a resource that uses the same pointer",
  },
  {
    report: "issue 1038",
    name: "networknt",
    oldRelease: "1.4.0",
    file: "references/targets.json",
    case: "a pointer passes through escaped names on the way to its target",
  },
  {
    report: "issue 1123",
    name: "networknt",
    oldRelease: "1.5.2",
    validityOnly: true,
    file: "closed/nested-objects.json",
    case: "a chain of documents evaluates properties",
  },
  {
    report: "issue 1273",
    name: "networknt",
    oldRelease: "3.0.6",
    file: "assertions/equality.json",
    case: "`uniqueItems` takes spellings of one number as equal",
  },
];

/** An error could be the adapter's fault, so only a wrong answer counts. */
function assertWrongAnswer({ summary }: RunReport): void {
  assert.ok(summary.failed > 0 && summary.errored === 0, JSON.stringify(summary));
}

for (const bug of BUGS) {
  Deno.test(`the suite shows the bug of ${bug.name}'s ${bug.report}`, async () => {
    const args = [
      ...["--file", bug.file, "--case", bug.case, "--dialect", bug.dialect ?? "2020-12"],
      ...["--include-optional", "--no-shrink", ...bug.validityOnly ? ["--validity-only"] : []],
    ];
    await setUp(bug.name);
    const current = await run(bug.name, args);
    if (bug.oldRelease === undefined) return assertWrongAnswer(current);

    assert.ok(current.ok && current.summary.passed > 0, "The current release fails the case too.");
    const command = quote(await buildOldRelease(bug.name, bug.oldRelease));
    const old = await runForReport(["--adapter-command", command, ...args]);
    assert.equal(old.adapter.version, bug.oldRelease);
    assertWrongAnswer(old);
  });
}
