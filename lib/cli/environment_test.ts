import assert from "node:assert/strict";
import { join } from "node:path";
import { cli, ROOT, scratch } from "../../tests/support.ts";
import { fileOf, titleCase } from "../harness/testdata/titles.ts";

const ADAPTER = ["--adapter", join(ROOT, "lib/harness/testdata/titles.ts")];
const WRONG = fileOf(titleCase("a", "b"));

Deno.test("annotations name only files of the repository, from GITHUB_WORKSPACE", async () => {
  const paths = ["own.json", "../up.json", "clone/a.json", "node_modules/a.json", "../../out.json"];
  using folder = scratch({
    ...Object.fromEntries(paths.map((path) => [join("repo/sub", path), WRONG])),
    "repo/.git/HEAD": "",
    "repo/sub/clone/.git": "",
  });
  const launch = {
    cwd: join(folder.path, "repo/sub"),
    env: { GITHUB_WORKSPACE: join(folder.path, "repo") },
  };
  const annotated = async (args: string[], flags?: string[]): Promise<string[]> => {
    const { stdout, stderr } = await cli([...args, "--reporter=github"], { ...launch, flags });
    assert.match(stdout, /^::error /m, stderr);
    return [...new Set(stdout.match(/(?<=^::\w+ file=)[^,]*/gm))].sort();
  };
  assert.deepEqual(await annotated(["check", ...paths]), ["sub/own.json", "up.json"]);
  assert.deepEqual(await annotated([...ADAPTER, "own.json"]), ["sub/own.json"]);
  assert.deepEqual(await annotated([...ADAPTER, "clone"]), []);
  assert.deepEqual(await annotated([...ADAPTER, "--file", "applicators"]), []);
  assert.deepEqual(await annotated(["check", "own.json"], ["--allow-read=."]), ["own.json"]);
});
