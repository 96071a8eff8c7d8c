// Builds the npm package's dist/ folder. npm runs this on `pack` and on an install from Git, where
// there may be no Deno and no TypeScript support, so it is JavaScript for Node 20.

import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { declarations } from "./declarations.js";
import { notices } from "./notices.js";
import { DIST } from "./paths.js";
import { stage } from "./stage.js";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "annotation-tests-build-")));
try {
  const load = stage(folder);
  rmSync(DIST, { recursive: true, force: true });
  const inputs = await bundle(folder, load("esbuild"));
  writeFileSync(join(DIST, "mod.d.ts"), declarations(folder, load));
  writeFileSync(join(DIST, "THIRD_PARTY_NOTICES.txt"), notices(folder, inputs));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
