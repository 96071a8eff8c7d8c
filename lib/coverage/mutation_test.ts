import assert from "node:assert/strict";
import { scratch } from "../../tests/support.ts";
import type { Json } from "../json/json.ts";
import { MAX_APPLICATIONS } from "./baseline.ts";
import { cannotResolve, replaces } from "./misevaluate.ts";
import { changes, drops } from "./misreport.ts";
import { defineMutants, type Fault } from "./mutant.ts";
import { type MutationReport, runMutants } from "./mutation.ts";
import type { CoverageOptions } from "./scope.ts";

const SILENT = drops(() => true);

function titleCase(schema: Json, ...expectations: Json[]): Json {
  const assertions = expectations.map((expected) => ({ location: "", keyword: "title", expected }));
  return { description: "a case", schema, tests: [{ instance: 1, assertions }] };
}

const TITLED = titleCase({ title: "A" }, { "#": "A" });

async function run(
  fault: Omit<Fault, "fault">,
  only: Json,
  { file = "a.json", ...options }: CoverageOptions & { file?: string } = {},
): Promise<MutationReport> {
  using folder = scratch({ [file]: { description: "a file", suite: [only] } });
  const mutants = defineMutants("trials", { it: { fault: "A fault.", ...fault } });
  return await runMutants(mutants, { paths: [folder.path], dialects: ["2020"], ...options });
}

Deno.test("a mutant is killed by an assertion that it fails, and the report says which", async () => {
  const { ok, mutants: [mutant] } = await run({ does: SILENT }, TITLED);
  const { file, ...killer } = mutant!.killedBy!;
  assert.equal(ok, true);
  assert.match(file, /\/a\.json$/);
  assert.deepEqual(killer, { line: 13, case: "a case", dialect: "draft2020-12" });
});

Deno.test("a mutant survives if it differs only where no assertion looks", async () => {
  const does = drops(({ keyword }) => keyword === "default");
  const { ok, summary } = await run({ does }, titleCase({ title: "A", default: 1 }, { "#": "A" }));
  assert.deepEqual([ok, summary.killed, summary.survived], [false, 0, 1]);
});

Deno.test("a mutant survives if it only spells a location in another way", async () => {
  const does = changes(() => ({ schemaLocation: "#" }));
  assert.equal((await run({ does }, TITLED)).summary.survived, 1);
});

Deno.test("an assertion that the reference fails kills nothing", async () => {
  const does = drops(({ keyword }) => keyword === "default");
  const schema = { title: "A", default: 1 };
  const { summary } = await run({ does }, titleCase(schema, { "#": "A" }, { "#": "wrong" }));
  assert.deepEqual([summary.killed, summary.unusable], [0, 1]);
});

Deno.test("a mutant that throws is not killed, whatever its kind, and the error is shown", async () => {
  const fail = (): never => {
    throw new Error("a slip");
  };
  for (
    const [does, message] of [
      [drops(fail), /a\.json:4: a slip/],
      [{ misread: fail }, /a slip/],
      [replaces("title", fail), /a slip/],
      [{ misread: () => ({ schema: { $ref: "#/missing" } }) }, /missing/],
    ] as const
  ) {
    const { mutants: [mutant] } = await run({ does }, TITLED);
    assert.equal(mutant!.status, "survived");
    assert.match(mutant!.error!, message);
  }
});

Deno.test("a lost reference is exposed only by an assertion about what lies behind it", async () => {
  const does = cannotResolve(() => true);
  const referring = (target: Json): Json => ({
    title: "A",
    $ref: "#/$defs/b",
    $defs: { b: target },
  });
  const blind = await run({ does }, titleCase(referring({ default: 1 }), { "#": "A" }));
  const seeing = titleCase(referring({ title: "B" }), { "#": "A", "#/$defs/b": "B" });
  assert.deepEqual(blind.mutants.map(({ status, error }) => [status, error]), [
    ["survived", undefined],
  ]);
  assert.equal((await run({ does }, seeing)).summary.killed, 1);
});

Deno.test("a mutant is tried only in the dialects in which it is a fault", async () => {
  const fault = { does: SILENT, compatibility: "<=7" };
  const ownDialect = titleCase(
    { $schema: "https://json-schema.org/draft/2020-12/schema", title: "A" },
    { "#": "A" },
  );
  assert.equal((await run(fault, TITLED)).summary.mutants, 0);
  assert.equal((await run(fault, TITLED, { dialects: ["7"] })).summary.killed, 1);
  assert.equal((await run(fault, ownDialect, { dialects: ["7"] })).summary.survived, 1);
});

Deno.test("optional mutants and optional folders take part only when asked for", async () => {
  const fault = { does: SILENT, optional: true } as const;
  const file = "optional/a.json";
  assert.equal((await run(fault, TITLED)).summary.mutants, 0);
  await assert.rejects(run(fault, TITLED, { file }), /--include-optional/);
  assert.equal((await run(fault, TITLED, { file, includeOptional: true })).summary.killed, 1);
});

Deno.test("a mutant may be required in one dialect and optional in another", async () => {
  const fault = { does: SILENT, optional: "<=7" };
  const optionalIn = async (dialect: string, includeOptional: boolean) =>
    (await run(fault, TITLED, { dialects: [dialect], includeOptional })).mutants.map((m) =>
      m.optional
    );
  assert.deepEqual(await optionalIn("7", false), []);
  assert.deepEqual(await optionalIn("7", true), [true]);
  assert.deepEqual(await optionalIn("2020", false), [false]);
});

Deno.test("an evaluation that is too large to mutate is left aside, and counted", async () => {
  const wide = titleCase({ title: "A", allOf: Array(MAX_APPLICATIONS).fill({}) }, { "#": "A" });
  const { summary } = await run({ does: SILENT }, wide);
  assert.deepEqual([summary.killed, summary.unusable, summary.uncounted], [0, 0, 1]);
});
