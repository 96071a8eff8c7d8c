import assert from "node:assert/strict";
import { requireDialect } from "../../format/dialects.ts";
import { faulty } from "../../harness/testdata/faulty.ts";
import { isSameBug } from "../mod.ts";
import { diagnose, losing, misevaluating, mutant } from "../testdata/bugs.ts";

Deno.test("a part that can change while the failure stays is no condition", async () => {
  const { signature, isExact, contrast } = await diagnose(
    mutant("any-of-stops-at-match"),
    { anyOf: [true, { readOnly: false }] },
    ["text"],
  );
  assert.deepEqual([signature, isExact], [
    { fails: ["missing"], when: ["after-match anyOf"] },
    true,
  ]);
  assert.match(JSON.stringify(contrast!.schema), /readOnly/);
});

Deno.test("the keyword, the value, the instance and the dialect are told apart", async () => {
  const rows = [
    [({ keyword }) => keyword === "default", { keyword: ["default"], when: [] }],
    [({ value }) => value === null, { when: ["value null"] }],
    [({ application }) => application.instance === null, { when: ["instance null"] }],
    [
      ({ application }) => application.subschema.dialect.release === 2020,
      { when: [], dialect: ["draft2020-12"] },
    ],
  ];
  for (const [isLost, expected] of rows) {
    const { signature } = await diagnose(losing(isLost), { default: null }, [null]);
    assert.deepEqual(signature, { fails: ["missing"], ...expected });
  }
});

Deno.test("a name is varied, to find which of its characters matters", async () => {
  const { sentence } = await diagnose(
    mutant("instance-slash-unescaped"),
    { properties: { "a/b": { title: "T" } } },
    [{ "a/b": 1 }],
  );
  assert.match(sentence, /wrong instance location when the instance location has `\/` in a name$/);
});

Deno.test("a bug of validity is one bug, whichever applicator it stands under", async () => {
  const innerIfRejects = faulty(
    (annotation) => [annotation],
    ({ valid, applications }) =>
      valid &&
      !applications.some((step) => step.keyword === "if" && !step.valid && step.parent.parent),
  );
  const condition = () => ({ if: { minimum: 5 }, then: { title: "T" } });
  const inItems = await diagnose(innerIfRejects, { items: condition() }, [[1]]);
  const inProperties = await diagnose(innerIfRejects, { properties: { a: condition() } }, [{
    a: 1,
  }]);
  assert.equal(
    inItems.sentence,
    "A valid instance is rejected when a subschema of `if` fails and `if` stands below the root",
  );
  assert.deepEqual(inProperties.signature, inItems.signature);
});

Deno.test("a variation that meets another bug does not spoil the signature", async () => {
  const twoBugs = losing(({ keyword, value }) => keyword === "title" || value === null);
  const ofNull = await diagnose(twoBugs, { default: null }, [1]);
  const ofTitle = await diagnose(twoBugs, { title: "T" }, [1]);
  assert.deepEqual([ofNull.signature.when, ofTitle.signature.keyword], [["value null"], ["title"]]);
  assert.ok(!isSameBug(ofNull, ofTitle));
});

Deno.test("wrong validity and a wrong annotation are one bug if they need the same case", async () => {
  const bug = mutant("properties-blind-to-patterns");
  const closed = (rest) => ({ patternProperties: { a: {} }, unevaluatedProperties: rest });
  const rejects = await diagnose(bug, closed(false), [{ a: 1 }]);
  const extra = await diagnose(bug, closed({ title: "T" }), [{ a: 1 }]);
  assert.deepEqual([rejects.smallest.fails, extra.smallest.fails], ["rejects", "extra"]);
  assert.ok(isSameBug(rejects, extra));
});

Deno.test("a bug that shows only with annotations off is said to", async () => {
  const sound = mutant("format-asserted");
  const onlyWhenOff = {
    ...sound,
    run: (job) => sound.run({ ...job, schema: job.output === "flag" ? job.schema : {} }),
  };
  const { signature } = await diagnose(onlyWhenOff, { format: "ipv4" }, ["x"], {
    dialect: requireDialect("2020-12"),
    validityOnly: true,
  });
  assert.ok(signature.when.includes("annotations off"), signature.when.join());
});

Deno.test("where no trait tells a pass from the failure, the sentence says so", async () => {
  const { sentence, isExact } = await diagnose(losing(({ value }) => value === 7), { default: 7 }, [
    1,
  ]);
  assert.deepEqual([isExact, sentence.endsWith("in some cases")], [false, true]);
});

Deno.test("an applicator is replaced by those for other types of value too", async () => {
  const bug = losing(({ application }) => /^(if|contains)$/.test(application.keyword));
  const { sentence } = await diagnose(bug, { if: { title: "T" } }, [1]);
  assert.equal(sentence, "An annotation is missing directly under `contains` or `if`");
});

Deno.test("a sentence leaves out a trait whose words are untrue of the case", async () => {
  const leadingZero = losing(({ instanceLocation }) => /\/0\d/.test(instanceLocation));
  const ofName = await diagnose(leadingZero, { properties: { "01": { title: "T" } } }, [{
    "01": 1,
  }]);
  assert.doesNotMatch(ofName.sentence, /past 9/);
  const marksMatches = misevaluating("contains", (context, standard) => {
    context.markEvaluated(Object.keys(context.instance ?? {}));
    return standard(context);
  });
  const ofContains = await diagnose(
    marksMatches,
    { contains: {}, unevaluatedItems: false },
    [[1]],
    {
      dialect: requireDialect("2019-09"),
    },
  );
  assert.match(ofContains.sentence, /`contains`/);
  assert.doesNotMatch(ofContains.sentence, /must skip/);
});
