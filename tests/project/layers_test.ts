import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ROOT } from "../support.ts";

const LIB = join(ROOT, "lib");
const ROWS = [
  ["system"],
  ["json"],
  ["format"],
  ["locations"],
  ["reference"],
  ["meta_validation"],
  ["harness"],
  ["adapters"],
  ["diagnosis"],
  ["known_failures"],
  ["run"],
  ["check"],
  ["authoring", "coverage", "fuzz", "explain", "compare", "smoke"],
  ["report"],
  ["cli"],
];
const RANKS = Object.fromEntries(ROWS.flatMap((row, rank) => row.map((layer) => [layer, rank])));
const SOURCES = readdirSync(LIB, { recursive: true, encoding: "utf8" })
  .filter((name) => /\/.*\.ts$/.test(name) && !/_test\.ts$|testdata|skeletons/.test(name))
  .map((name) => ({
    name,
    layer: name.split("/")[0],
    text: readFileSync(join(LIB, name), "utf8"),
  }));

Deno.test("imports point one way", () => {
  assert.ok(SOURCES.length > 50);
  for (const { name, layer, text } of SOURCES) {
    for (const [, path] of text.matchAll(/(?:from |import\()"(\.[^"]*)"/g)) {
      const [target] = relative(LIB, join(LIB, dirname(name), path!)).split("/");
      assert.ok(target === ".." || RANKS[target] <= RANKS[layer], `${name} imports ${path}`);
    }
  }
});

Deno.test("no files import each other in a circle", () => {
  const imports = new Map(SOURCES.map(({ name, text }) => [
    name,
    [...text.matchAll(/(?:from |import\()"(\.[^"]*)"/g)].map(([, path]) =>
      join(dirname(name), path)
    ),
  ]));
  const [visited, circles] = [new Set(), []];
  function visit(name, path) {
    if (path.includes(name)) circles.push([...path.slice(path.indexOf(name)), name].join(" > "));
    if (visited.has(name)) return;
    visited.add(name);
    for (const imported of imports.get(name) ?? []) visit(imported, [...path, name]);
  }
  for (const name of imports.keys()) visit(name, []);
  assert.deepEqual(circles, []);
});

Deno.test("only the command line prints or exits", () => {
  const printing = SOURCES.filter(({ layer, text }) =>
    layer !== "cli" && /^(?!\s*(\/\/|\/?\*)).*(console\.\w+|(process|Deno)\.exit)\(/m.test(text)
  );
  assert.deepEqual(printing.map(({ name }) => name), []);
});

Deno.test("the public API is what the docs promise", async () => {
  assert.deepEqual(Object.keys(await import("../../lib/mod.ts")), [
    "annotationsFromOutput",
    "registerTests",
    "runSuite",
  ]);
});
