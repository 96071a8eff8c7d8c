import assert from "node:assert/strict";
import { measureLikeness } from "./likeness.ts";
import { groupSimilarBugs, isSameBug } from "./same_bug.ts";
import { diagnose, misevaluating, mutant, throwing } from "./testdata/bugs.ts";

const IGNORES_ZERO = misevaluating("m(in|ax).*", (at, standard) => at.value === 0 || standard(at));

/** `properties` and `required` take a property whose value is null for absent. */
const NULL_IS_ABSENT = misevaluating("properties|required", (at, standard) => {
  const isNull = (name) => at.instance?.[name] === null;
  if (at.name === "required") return !at.value.some(isNull) && standard(at);
  return Object.keys(at.value).some(isNull) || standard(at);
});

const ofProperties = () =>
  diagnose(NULL_IS_ABSENT, { properties: { a: { title: "T" } } }, [{ a: null }]);
const ofRequired = () => diagnose(NULL_IS_ABSENT, { required: ["a"] }, [{ a: null }]);

/** Groups some bugs, each given by its diagnoses, and returns their positions. */
const group = (...bugs) => groupSimilarBugs([...bugs.keys()], (i) => bugs[i]);

Deno.test("failures that need the same unusual value in similar keywords are one bug", async () => {
  const ofItems = await diagnose(IGNORES_ZERO, { maxItems: 0 }, [[1]]);
  const ofLength = await diagnose(IGNORES_ZERO, { maxLength: 0 }, ["a"]);
  assert.notDeepEqual(ofItems.signature, ofLength.signature);
  assert.ok(isSameBug(ofItems, ofLength));
  const ignored = await diagnose(misevaluating("maxLength", () => true), { maxLength: 0 }, ["a"]);
  assert.ok(!isSameBug(ofItems, ignored));
});

Deno.test("failures that share only an unusual value are similar, and not one bug", async () => {
  const [missing, rejects] = [await ofProperties(), await ofRequired()];
  const other = await diagnose(mutant("any-of-stops-at-match"), { anyOf: [{}, { title: "T" }] }, [
    1,
  ]);
  assert.ok(!isSameBug(missing, rejects));
  assert.deepEqual(group([missing], [other], [rejects]), [[0, 2], [1]]);
});

Deno.test("a bug with two forms does not link two bugs that have nothing in common", async () => {
  const [ofNull, ofZero] = [
    await ofRequired(),
    await diagnose(IGNORES_ZERO, { maxItems: 0 }, [[1]]),
  ];
  const both = [await ofProperties(), await diagnose(IGNORES_ZERO, { maxLength: 0 }, ["a"])];
  assert.deepEqual(group([ofNull], both, [ofZero]), [[0], [1, 2]]);
});

Deno.test("errors are alike only if their messages are", async () => {
  const withMessage = (keyword, message) =>
    diagnose(throwing((text) => text.includes(keyword) ? message : undefined), { [keyword]: 1 }, [
      1,
    ]);
  const ofItems = await withMessage("maxItems", "maxItems[0] is not a number of the right kind");
  const ofLength = await withMessage("maxLength", "maxLength[0] is not a number of the right kind");
  const unrelated = await withMessage("maxLength", "Out of memory while reading this schema file");
  assert.ok(measureLikeness(ofItems, ofLength) > 0.5);
  assert.equal(measureLikeness(ofItems, unrelated), 0);
});
