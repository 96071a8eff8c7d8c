import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hyperjump } from "../../lib/adapters/hyperjump/adapter.ts";
import { misbehavingCommand } from "../../lib/adapters/testdata/faults.ts";
import { LATEST } from "../../lib/format/dialects.ts";
import { requireFiles } from "../../lib/json/files.ts";
import type { JsonObject } from "../../lib/json/json.ts";
import { ROOT_URI } from "../../lib/locations/uri.ts";
import { cli, outsidePath, scratch } from "../support.ts";

Deno.test("every message that is sent to a process validates against Bowtie's protocol", async () => {
  const schemas = requireFiles([outsidePath("BOWTIE_PROTOCOL")]).map(({ read }) =>
    read().value as JsonObject
  );
  const { evaluate } = await hyperjump.compile({
    schema: {
      $ref: "tag:bowtie.report,2023:ihop#/$defs/command",
      $defs: Object.fromEntries(schemas.entries()),
    },
    retrievalUri: ROOT_URI,
    dialect: LATEST.uri,
    externalSchemas: {},
  });

  using folder = scratch();
  const official = outsidePath("OFFICIAL_SUITE");
  const adapter = ["--adapter-command", misbehavingCommand(folder.path)];
  await cli([...adapter, "--include-optional", "--check-schemas"]);
  await cli([...adapter, "--remotes", join(official, "remotes"), join(official, "tests/draft7")]);
  await cli(["smoke", ...adapter]);
  const lines = readFileSync(join(folder.path, "requests"), "utf8").trim().split("\n");
  const requests = lines.map((line) => JSON.parse(line));
  for (const [i, request] of requests.entries()) {
    assert.ok((await evaluate(request)).valid, lines[i]);
  }

  const kinds = new Set(requests.map(({ cmd, output }) => output ?? cmd));
  assert.deepEqual([...kinds].sort(), ["annotations", "dialect", "flag", "start", "stop"]);
  const run = requests.find(({ cmd }) => cmd === "run");
  assert.ok(!(await evaluate({ ...run, case: { ...run.case, extra: 1 } })).valid);
});
