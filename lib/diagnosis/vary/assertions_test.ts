import assert from "node:assert/strict";
import { withoutTracking } from "../../coverage/misevaluate.ts";
import { pathTo } from "../../reference/mod.ts";
import { diagnose, losing, misevaluating } from "../testdata/bugs.ts";

Deno.test("a limit of zero is named only if a limit of one is right", async () => {
  const ignoresZero = misevaluating("maxItems", (at, standard) => at.value === 0 || standard(at));
  const ignoresAll = misevaluating("maxItems", () => true);
  const sentenceFor = async (bug) => (await diagnose(bug, { maxItems: 0 }, [[1]])).sentence;
  assert.equal(
    await sentenceFor(ignoresZero),
    "An invalid instance is accepted when `maxItems` is `0`",
  );
  assert.doesNotMatch(await sentenceFor(ignoresAll), /`0`|zero/);
});

Deno.test("a keyword that looks at a value of another type is said to", async () => {
  const bug = misevaluating(
    "minProperties",
    ({ instance, value }) => Object.keys(instance ?? {}).length >= value,
  );
  const { signature } = await diagnose(bug, { minProperties: 1 }, [1]);
  assert.deepEqual(signature.when, ["other-type minProperties"]);
});

Deno.test("the `type` that only makes a subschema fail is no condition, but a faulty one is", async () => {
  const afterFailure = losing(({ application }) =>
    pathTo(application).some(({ keyword, parent }) =>
      keyword === "contains" && !parent.children[0].valid
    )
  );
  const { sentence } = await diagnose(afterFailure, { contains: { type: "string", title: "T" } }, [[
    1,
    "a",
  ]]);
  assert.equal(
    sentence,
    "An annotation is missing under `contains` after something has failed to match it",
  );
  const lacksInteger = misevaluating(
    "type",
    (at, standard) => at.value !== "integer" && standard(at),
  );
  const { signature } = await diagnose(lacksInteger, { type: "integer" }, [1]);
  assert.ok(signature.when.includes("sets type/integer"), signature.when.join());
});

Deno.test("a subschema that is skipped because it asserts nothing is said to", async () => {
  const bug = misevaluating(
    "items",
    (at, standard) =>
      "maxLength" in Object(at.value) ? standard(at) : withoutTracking(at, standard),
  );
  const { signature } = await diagnose(bug, { items: {}, unevaluatedItems: false }, [[1]]);
  assert.ok(signature.when.includes("trivial items"), signature.when.join());
});

Deno.test("a pattern is anchored at each end, to find which of them matters", async () => {
  const fromStart = misevaluating(
    "pattern",
    ({ instance, value }) =>
      typeof instance !== "string" || new RegExp(`^(${value})`).test(instance),
  );
  const { signature } = await diagnose(fromStart, { pattern: "b" }, ["ab"]);
  assert.deepEqual(signature.when.filter((text) => text.startsWith("unanchored")), [
    "unanchored start",
  ]);
});
