import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute, ROOT, scratch } from "../support.ts";

Deno.test("a Deno project elsewhere can use the library through links", async () => {
  using project = scratch({
    "deno.json": { links: [ROOT] },
    "main.ts": `import { runSuite } from "${pathToFileURL(join(ROOT, "lib/mod.ts"))}";
      const evaluate = () => ({ valid: true, annotations: [] });
      const dialects = ["https://json-schema.org/draft/2020-12/schema"];
      const report = await runSuite({ name: "mute", dialects, compile: () => ({ evaluate }) });
      console.log(JSON.stringify([report.ok, report.summary.failed > 0]));`,
  });
  const { stdout, stderr } = await execute(Deno.execPath(), ["run", "main.ts"], {
    cwd: project.path,
  });
  assert.equal(stdout, "[false,true]\n", stderr);
});
