import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execute } from "../support.ts";

/** The files in an adapter's folder that decide what its `setup.sh` builds. */
const BUILD_INPUT = /^(setup\.sh|requirements\.txt|pom\.xml|go\.(mod|sum)|.*\.(go|java))$/;

/** Runs the `setup.sh` in an adapter's folder, unless it last ran on the same files. */
export async function build(folder: string): Promise<void> {
  const hash = createHash("sha256");
  for (const name of readdirSync(folder).filter((name) => BUILD_INPUT.test(name)).sort()) {
    hash.update(readFileSync(join(folder, name)));
  }
  const inputs = hash.digest("hex");
  const stamp = join(folder, ".build/inputs.sha256");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === inputs) return;
  const { code, stdout, stderr } = await execute(join(folder, "setup.sh"), []);
  assert.equal(code, 0, `${folder}/setup.sh failed:\n${stdout}${stderr}`);
  writeFileSync(stamp, inputs);
}
