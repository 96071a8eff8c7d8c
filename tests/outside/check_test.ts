import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { migrate } from "../../lib/authoring/migrate.ts";
import { checkSource } from "../../lib/check/check_source.ts";
import { applyEdits, replace } from "../../lib/json/edits.ts";
import { findFiles } from "../../lib/json/files.ts";
import { Source } from "../../lib/json/source.ts";
import { isOptional } from "../../lib/harness/layout.ts";
import { loadRemotes } from "../../lib/harness/remotes.ts";
import { cli, outsidePath } from "../support.ts";

const official = () => join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");

Deno.test("the official suite has no problem, and each assertion is verified", async () => {
  const { code, stdout } = await cli(["check", "--strict", "--reporter", "json", official()]);
  const { files, errors, warnings, assertions, unverified } = JSON.parse(stdout).summary;
  assert.deepEqual([code, files, errors, warnings, assertions, unverified], [0, 7, 0, 0, 87, 0]);
});

Deno.test("the official maps, stripped to arrays, migrate back to the same maps in order", () => {
  let total = 0;
  for (const { file } of findFiles([official()])) {
    const original = JSON.parse(readFileSync(file, "utf8"));
    const stripped = JSON.stringify(
      original,
      (key, value) => key === "expected" ? Object.values(value) : value,
      2,
    );
    const { text, changed } = migrate(new Source(file, stripped));
    assert.equal(JSON.stringify(JSON.parse(text)), JSON.stringify(original));
    total += changed;
  }
  assert.equal(total, 87);
});

Deno.test("the real array-format files migrate, but for an annotation that the specification changed", async () => {
  const [left, errors]: string[][] = [[], []];
  let total = 0;
  for (const { name, read } of findFiles([outsidePath("OFFICIAL_ARRAY_FORMAT")])) {
    const original = read();
    const { text, changed, complaints } = migrate(original);
    total += changed;
    left.push(...complaints.map(({ path }) => `${name}:${original.lineAt(path)}`));
    const checked = await checkSource(new Source(name, text));
    errors.push(
      ...checked.problems.filter(({ severity }) => severity === "error").map(({ rule }) =>
        `${name} ${rule}`
      ),
    );
  }
  assert.deepEqual({ total, left }, { total: 106, left: ["content.json:57"] });
  // The second is a real mistake: an array for `required` in a case that claims draft 3.
  assert.deepEqual(errors, ["content.json older-format", "validation.json wrong-compatibility"]);
});

Deno.test("a flipped valid in the official required tests is an error, or is unverified", async () => {
  const root = outsidePath("OFFICIAL_SUITE");
  const remotes = loadRemotes(join(root, "remotes"));
  const tally = { flipped: 0, errors: 0, unverified: 0 };
  for (const { file, name, read } of findFiles([join(root, "tests")])) {
    if (isOptional(name)) continue;
    const source = read();
    const edits = source.value.flatMap(({ tests }, i) =>
      tests.map(({ valid }, j) => replace(source.nodeAt([i, "tests", j, "valid"]), String(!valid)))
    );
    const text = applyEdits(source.text, edits);
    const { assertions, problems, unverified } = await checkSource(new Source(file, text), {
      remotes,
    });
    tally.flipped += assertions;
    tally.errors += problems.filter(({ rule }) => rule === "reference-disagrees").length;
    tally.unverified += unverified.length;
  }
  assert.ok(tally.flipped > 7_000 && tally.unverified < 50, JSON.stringify(tally));
  assert.equal(tally.errors + tally.unverified, tally.flipped);
});

Deno.test("the unified draft has these mistakes, and no others", async () => {
  const tests = join(outsidePath("OFFICIAL_UNIFIED"), "tests");
  const { problems } = JSON.parse(
    (await cli(["check", "--reporter", "json", "."], { cwd: tests })).stdout,
  );
  const places = (severity) =>
    problems.filter((problem) => problem.severity === severity)
      .map(({ file, line, rule }) => `${file}:${line} ${rule}`);
  assert.deepEqual(places("error"), [
    "format.json:312 compatibility-overridden",
    "format.json:400 compatibility-overridden",
    // Draft 3 has no `not`, so the identifier below it is not found.
    "id-legacy.json:478 wrong-compatibility",
    // In draft 3, `required` is a boolean.
    "items.json:382 wrong-compatibility",
    "optional/format/date.json:7 compatibility-overridden",
    "optional/format/ecmascript-regex.json:7 compatibility-overridden",
    "optional/format/ecmascript-regex.json:31 compatibility-overridden",
    // Before 2020-12, `email` follows RFC 5322, which allows any text in an address literal.
    "optional/format/email.json:7 wrong-compatibility",
    // Draft 3 calls the format `host-name`.
    "optional/format/hostname.json:7 wrong-compatibility",
    "optional/format/time.json:7 compatibility-overridden",
    // One resource has two `$dynamicAnchor`s of one name.
    "unevaluatedItems.json:832 duplicate-identifier",
  ]);
  // Up to draft 7 a format may assert, and no release demands the `u` flag.
  const warned = Object.groupBy(places("warning"), (place) => place.replace(/:\d+/, ""));
  assert.deepEqual(Object.entries(warned).map(([kind, { length }]) => `${length} ${kind}`), [
    "18 format.json demands-open-point",
    "4 pattern.json demands-open-point",
    "1 patternProperties.json demands-open-point",
  ]);
});
