import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { migrate } from "../../lib/authoring/migrate.ts";
import { checkSource } from "../../lib/check/check_source.ts";
import { findFiles } from "../../lib/format/files.ts";
import { Source } from "../../lib/format/source.ts";
import { cli, outsidePath } from "../support.ts";

const official = () => join(outsidePath("OFFICIAL_SUITE"), "annotations/tests");

Deno.test("the official suite has no problem, and each assertion is verified", async () => {
  const { code, stdout } = await cli(["check", "--strict", "--reporter", "json", official()]);
  const { files, errors, warnings, assertions, unverified } = JSON.parse(stdout).summary;
  assert.deepEqual([code, files, errors, warnings, assertions, unverified], [0, 7, 0, 0, 87, 0]);
});

Deno.test("the official maps, stripped to arrays, migrate back to the same maps in order", async () => {
  let total = 0;
  for (const { file } of findFiles([official()])) {
    const original = JSON.parse(readFileSync(file, "utf8"));
    const stripped = JSON.stringify(
      original,
      (key, value) => key === "expected" ? Object.values(value) : value,
      2,
    );
    const { text, changed } = await migrate(new Source(file, stripped));
    assert.equal(JSON.stringify(JSON.parse(text)), JSON.stringify(original));
    total += changed;
  }
  assert.equal(total, 87);
});

Deno.test("the real array-format files migrate, but for an annotation that the specification changed", async () => {
  const [left, errors]: string[][] = [[], []];
  let total = 0;
  for (const { name, read } of findFiles([outsidePath("OFFICIAL_ARRAY_FORMAT")])) {
    const { text, changed, problems } = await migrate(read());
    total += changed;
    left.push(...problems.map(({ line }) => `${name}:${line}`));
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
