// A newcomer's machine: a fresh clone, an empty project elsewhere, and a PATH that may lack Deno.

import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { cli, execute, type Finished, ROOT, scratch } from "../support.ts";

export interface Machine extends Disposable {
  clone: string;
  project: string;
  /** Runs a script with `bash -e` in the project. */
  attempt(script: string, env?: Record<string, string>): Promise<Finished>;
  /** The same, but it must succeed. Gives standard output. */
  run(script: string): Promise<string>;
  write(name: string, text: string): void;
}

/** A test file with one assertion, which holds if the title is "Right". */
export function testFile(title: string): string {
  const assertions = [{ location: "", keyword: "title", expected: { "#": title } }];
  const tests = [{ instance: 1, assertions }];
  const suite = [{ description: "a title", schema: { title: "Right" }, tests }];
  return `${JSON.stringify({ description: "Titles", suite }, null, 2)}\n`;
}

/** The code block of the manual that has this text, so that the tests run what it says. */
export function documented(text: string): string {
  const page = readFileSync(join(ROOT, "docs/installing.md"), "utf8");
  const block = [...page.matchAll(/^```\w+\n(.*?)^```/gms)].find(([code]) => code.includes(text));
  assert.ok(block, `docs/installing.md has no block with ${text}`);
  return block[1]!;
}

/** Deno may share its folder with everything else, so the other programs are linked one by one. */
function linkPrograms(folder: string, withDeno: boolean): void {
  const folders = Deno.env.get("PATH")!.split(delimiter).filter((path) => existsSync(path));
  const programs = new Map(
    folders.reverse().flatMap((path) => readdirSync(path).map((name) => [name, join(path, name)])),
  );
  programs.delete("annotation-tests");
  if (withDeno) programs.set("deno", Deno.execPath());
  else programs.delete("deno");
  mkdirSync(folder);
  for (const [name, path] of programs) symlinkSync(path, join(folder, name));
}

/** What a clone would have if the work in progress were committed. */
async function cloneInto(folder: string): Promise<void> {
  const listing = await execute("git", ["ls-files", "-zco", "--exclude-standard"]);
  assert.equal(listing.code, 0, listing.stderr);
  for (const name of listing.stdout.split("\0").filter(Boolean)) {
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name));
  }
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"]
    .flatMap((setting) => ["-c", setting]);
  for (const args of [["init"], ["add", "."], [...settings, "commit", "-m", "Copy"]]) {
    const { code, stderr } = await execute("git", args, { cwd: folder });
    assert.equal(code, 0, stderr);
  }
}

export async function machineWith(runtime: "deno" | "node"): Promise<Machine> {
  const folder = scratch({
    "project/annotations/tests/right.json": testFile("Right"),
    "project/wrong.json": testFile("Wrong"),
    ...runtime === "node" && { "project/package.json": { private: true, type: "commonjs" } },
  });
  const [clone, project, bin] = ["clone", "project", "bin"].map((name) => join(folder.path, name));
  linkPrograms(bin!, runtime === "deno");
  await cloneInto(clone!);
  const shared = {
    PATH: [bin, join(project!, "node_modules/.bin")].join(delimiter),
    DENO_INSTALL_ROOT: folder.path,
    NO_COLOR: "1",
  };
  const attempt: Machine["attempt"] = (script, env) =>
    execute("bash", ["-eo", "pipefail", "-c", script.replaceAll("/path/to/clone", clone!)], {
      cwd: project,
      env: { ...shared, ...env },
    });
  return {
    clone: clone!,
    project: project!,
    attempt,
    async run(script) {
      const { code, stdout, stderr } = await attempt(script);
      assert.equal(code, 0, `${script}\n${stdout.slice(-3_000)}\n${stderr.slice(-3_000)}`);
      return stdout;
    },
    write(name, text) {
      mkdirSync(dirname(join(project!, name)), { recursive: true });
      writeFileSync(join(project!, name), text);
    },
    [Symbol.dispose]: folder[Symbol.dispose],
  };
}

function verdictsIn(report: string): string[] {
  const { results }: { results: Record<string, unknown>[] } = JSON.parse(report);
  return results.map(({ file, line, dialect, status }) => `${file}:${line} ${dialect} ${status}`);
}

/** What every route must do: check files, and give the sources' verdicts on the bundled suite. */
export async function assertCommandWorks({ run, attempt }: Machine): Promise<void> {
  await run("annotation-tests check annotations/tests");
  const wrong = await attempt("annotation-tests check wrong.json");
  assert.match(wrong.stdout, /wrong\.json:\d+:\d+/);
  assert.equal(wrong.code, 1);
  const args = ["--adapter", "hyperjump", "--reporter", "json"];
  const [installed, sources] = await Promise.all([
    run(`annotation-tests ${args.join(" ")}`),
    cli(args),
  ]);
  assert.deepEqual(verdictsIn(installed), verdictsIn(sources.stdout));
}

export async function assertCloneUnchanged({ run }: Machine, allowed = /^$/): Promise<void> {
  assert.match(await run("git -C /path/to/clone status --porcelain --ignored"), allowed);
}
