import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import dev from "../../deno.dev.json" with { type: "json" };
import deno from "../../deno.json" with { type: "json" };
import npm from "../../package.json" with { type: "json" };
import lock from "../../scripts/build/tools/package-lock.json" with { type: "json" };
import tools from "../../scripts/build/tools/package.json" with { type: "json" };

Deno.test("package.json has the version and licence of deno.json", () => {
  assert.deepEqual([npm.version, npm.license], [deno.version, deno.license]);
});

Deno.test("package.json names no packages, which Deno would download and lock", () => {
  assert.deepEqual(Object.keys(npm).filter((key) => /dependencies|workspaces/i.test(key)), []);
});

Deno.test("the build tools are locked at their exact versions, for any registry", () => {
  const packages: Record<string, Record<string, unknown>> = lock.packages;
  for (const [name, version] of Object.entries(tools.dependencies)) {
    assert.equal(packages[`node_modules/${name}`]?.version, version, name);
  }
  assert.deepEqual(Object.values(packages).filter(({ resolved }) => resolved), []);
});

const locked = (name) =>
  JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), "utf8")).npm;

Deno.test("tests run on the very packages that users get", () => {
  assert.deepEqual({ ...dev.imports, ...deno.imports }, dev.imports);
  assert.deepEqual(dev.compilerOptions, deno.compilerOptions);
  assert.deepEqual(
    Object.keys(locked("deno.lock")).filter((name) => !locked("deno.dev.lock")[name]),
    [],
  );
});

Deno.test("users download no package that only tests and scripts need", () => {
  const testOnly = Object.keys(dev.imports).filter((name) => !deno.imports[name]);
  assert.ok(testOnly.includes("playwright-core"));
  const names = Object.keys(locked("deno.lock"));
  assert.deepEqual(testOnly.filter((name) => names.some((key) => key.startsWith(`${name}@`))), []);
});
