import assert from "node:assert/strict";
import { findConditions } from "./conditions.ts";

const traits = (...names: string[]) => new Set(names);
const failure = (...names: string[]) => ({ traits: traits(...names), mayBeOtherBug: false });
const pass = (...names: string[]) => ({ traits: traits(...names) });

Deno.test("a trait is a condition only if a pass lacks it and no failure does", () => {
  const { conditions, isExact } = findConditions(
    traits("under if", "recursive", "with type"),
    [failure("under if", "recursive")],
    [pass("recursive")],
  );
  assert.deepEqual([conditions, isExact], [[["under if"]], true]);
});

Deno.test("a failure with another value of the same trait adds an alternative", () => {
  const { conditions } = findConditions(traits("under if"), [failure("under else")], [
    pass("under allOf"),
  ]);
  assert.deepEqual(conditions, [["under if", "under else"]]);
});

Deno.test("only a variation of the instance confirms a condition on the instance", () => {
  const smallest = traits("instance null");
  assert.deepEqual(findConditions(smallest, [], [pass()]).conditions, []);
  assert.deepEqual(findConditions(smallest, [], [{ ...pass(), part: "instance" }]).conditions, [
    ["instance null"],
  ]);
});

Deno.test("a failure that may be another bug is left out if it would let a pass in", () => {
  const other = { ...failure("with enum"), mayBeOtherBug: true };
  const { conditions, described } = findConditions(traits("recursive"), [other], [pass()]);
  assert.deepEqual([conditions, described], [[["recursive"]], []]);
});
