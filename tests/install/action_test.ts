import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import text from "../../action.yml" with { type: "text" };
import type { Finished } from "../support.ts";
import { type Machine, machineWith, testFile } from "./machine.ts";
import harness from "./testdata/harness.mjs" with { type: "text" };

interface Action {
  inputs: Record<string, { default?: string }>;
  runs: { steps: [{ env: Record<string, string>; "working-directory": string; run: string }] };
}

const { inputs, runs: { steps: [step] } }: Action = parse(text);

/** Runs the step as a runner does. */
function runAction(machine: Machine, given: Record<string, string>): Promise<Finished> {
  const valueOf = (expression: string): string => {
    const name = /^\$\{\{ inputs\.([a-z-]+) \}\}$/.exec(expression)![1]!;
    return given[name] ?? inputs[name]!.default ?? "";
  };
  const env = Object.entries(step.env).map(([name, expression]) => [name, valueOf(expression)]);
  return machine.attempt(`cd '${valueOf(step["working-directory"])}'\n${step.run}`, {
    ...Object.fromEntries(env),
    GITHUB_ACTION_PATH: machine.clone,
    GITHUB_WORKSPACE: machine.project,
  });
}

Deno.test("the action splices nothing into its script, and uses every input", () => {
  assert.doesNotMatch(step.run, /\$\{\{/);
  for (const name of Object.keys(inputs)) assert.ok(text.includes(`\${{ inputs.${name} }}`), name);
});

for (const runtime of ["node", "deno"] as const) {
  Deno.test(`the action checks files and runs adapters with ${runtime}`, async () => {
    using machine = await machineWith(runtime);
    const odd = "it's $(touch expanded) *.json";
    machine.write(odd, testFile("Right"));
    machine.write("harness.mjs", harness);
    machine.write("packages/a/wrong.json", testFile("Wrong"));
    const inner = { "working-directory": "packages/a", paths: "wrong.json" };
    const innerRun = { ...inner, "adapter-command": "node ../../harness.mjs" };
    machine.write(
      "known.json",
      JSON.stringify({ knownFailures: [{ file: "wrong.json", reason: "The test is wrong." }] }),
    );
    const titles = { "adapter-command": "node 'harness.mjs'", paths: "wrong.json" };
    const calls: [inputs: Record<string, string>, code: number, output: RegExp][] = [
      [{}, 0, /1 file/],
      [{ paths: `annotations/tests\r\n\n${odd}\n` }, 0, /2 files/],
      [{ paths: "wrong.json" }, 1, /^::error file=wrong.json,line=\d+/m],
      [
        { adapter: "hyperjump", args: "--dialect=7\n--file\ntitle.json" },
        0,
        /\d+ passed, 0 failed/,
      ],
      [{ paths: "wrong.json", rules: "shape=error\nkey-wrong-value=warning" }, 0, /^::warning /m],
      [{ preset: "unofficial" }, 2, /--preset cannot be "unofficial"/],
      [inner, 1, /^::error file=packages\/a\/wrong.json,line=\d+/m],
      [innerRun, 1, /^::error file=packages\/a\/wrong.json,.*rerun +annotation-tests /m],
      [{ ...innerRun, paths: "", args: "--file=applicators" }, 1, /^::error title=/],
      [titles, 1, /^::error file=wrong.json/m],
      [{ ...titles, "known-failures": "known.json", reporter: "json" }, 0, /"knownFailures": 1/],
      [{ "known-failures": "known.json" }, 2, /Name the implementation/],
      [{ runtime: "bun" }, 2, /must be node or deno/],
    ];
    if (runtime === "node") calls.push([{ runtime: "deno" }, 2, /deno is not on the PATH/]);
    for (const [given, expected, output] of calls) {
      const { code, stdout, stderr } = await runAction(machine, { runtime, ...given });
      assert.match(stdout + stderr, output);
      assert.equal(code, expected, stdout + stderr);
    }
    assert.equal(existsSync(join(machine.project, "expanded")), false);
  });
}
