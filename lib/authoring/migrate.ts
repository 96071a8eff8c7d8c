import { demandOnResult } from "../check/applicator_results.ts";
import type { CaseModel, Located } from "../check/case_model.ts";
import type { Assessment } from "../check/dialect_findings.ts";
import { homeOf, ignoredKeyword } from "../check/dialect_fit.ts";
import { isFirstProposal } from "../check/older_formats.ts";
import { compatibilityOf } from "../format/compatibility.ts";
import { applyEdits, changeChildren, type Edit, replaceValue } from "../format/edits.ts";
import type { Json } from "../format/json.ts";
import { slotsEqual } from "../format/json_equal.ts";
import { Source } from "../format/source.ts";
import { stringify } from "../format/stringify.ts";
import { clip } from "../format/text.ts";
import { type Slot, withSlot } from "../format/written.ts";
import { annotatesWithResult } from "../locations/keywords.ts";
import { sourcesOf } from "../locations/candidates.ts";
import { isPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { type Advice, assessSchemas, consult, expectedFrom } from "./consult.ts";
import { wrapFirstProposal } from "./first_proposal.ts";
import { casesIn, type Rewrite } from "./rewrite.ts";
import { widestRange } from "./widest_range.ts";

function slotsOf(values: object): Slot[] {
  return Object.keys(values).map((key) => [values, key]);
}

/** `expected` with each value spelt as in the array, if the two hold the same values. */
function matched(expected: Record<string, Json>, values: Json[]): Record<string, Json> | undefined {
  const left = slotsOf(values);
  const result = {};
  for (const key of Object.keys(expected)) {
    const at = left.findIndex((slot) => slotsEqual(slot, [expected, key]));
    if (at < 0) return undefined;
    withSlot(result, key, left.splice(at, 1)[0]!);
  }
  return left.length === 0 ? result : undefined;
}

/** Where the reference is blind, a value that just one subschema could give must come from there. */
function traced(
  { reading }: Assessment,
  { test, assertion }: Located,
  values: Json[],
): Record<string, Json> | undefined {
  const sources = [
    ...new Set(
      isPointer(assertion.location) ? sourcesOf(reading.index, test.instance, assertion) : [],
    ),
  ];
  const [only, ...others] = sources;
  if (only && annotatesWithResult(only.dialect, assertion.keyword) && values.length > 0) {
    const fits = others.length === 0 && values.length === 1 &&
      !demandOnResult(only, test.instance, assertion, values[0]!);
    return fits ? { [canonicalKey(only)]: values[0]! } : undefined;
  }
  const holders = slotsOf(values).map((slot) =>
    sources.filter(({ schema }) => slotsEqual([schema as object, assertion.keyword], slot))
  );
  return holders.every(({ length }) => length === 1)
    ? matched(expectedFrom(reading, test, assertion, holders.flat()), values)
    : undefined;
}

async function convert(assessments: readonly Assessment[], located: Located): Promise<Advice> {
  const values = located.assertion.expected as unknown as Json[];
  const advice = await consult(assessments, located);
  if (advice.refusal !== undefined) {
    const expected = advice.isBlind ? traced(homeOf(assessments), located, values) : undefined;
    return expected ? { expected } : advice;
  }
  const expected = matched(advice.expected, values);
  const refusal = `The array holds ${clip(stringify(values))}, but the schema gives ${
    clip(stringify(advice.expected))
  }.`;
  return expected ? { expected } : { refusal, isBlind: false };
}

/** Older files often claim too many dialects. That is for `check` to say, so those are not asked. */
async function suitedDialects(model: CaseModel): Promise<Assessment[]> {
  const all = await assessSchemas(model);
  const sound = all.filter(({ isSound }) => isSound);
  const suited = sound.filter(({ reading }) => !ignoredKeyword(reading));
  return [suited, sound].find(({ length }) => length > 0) ?? all;
}

async function convertArrays(source: Source): Promise<Rewrite> {
  const { models, problems } = casesIn(source);
  const edits: Edit[] = [];
  for (const model of models) {
    const old = model.located.filter(({ assertion }) => Array.isArray(assertion.expected));
    const assessments = old.length > 0 ? await suitedDialects(model) : [];
    for (const located of old) {
      const { expected, refusal } = await convert(assessments, located);
      const path = [...located.path, "expected"];
      if (expected) {
        edits.push(
          replaceValue(source, source.nodeAt(located.path), source.nodeAt(path), expected),
        );
      } else {
        const hint =
          "It stays as it was. Mend the case and migrate again, or take the reference's answer with: annotation-tests record --update";
        problems.push(source.problemAt(path, { rule: "not-migrated", message: refusal, hint }));
      }
    }
  }
  return { text: applyEdits(source.text, edits), changed: edits.length, problems };
}

/** The first proposal could not say which dialects a case is for. */
async function withCompatibility(source: Source): Promise<string> {
  const edits: Edit[] = [];
  for (
    const model of casesIn(source).models.filter(({ value }) => value.compatibility === undefined)
  ) {
    model.assertions = model.assertions.filter(({ assertion }) => isPointer(assertion.location));
    const value = compatibilityOf(await widestRange(model));
    const node = source.nodeAt(model.path);
    const after = node.children!.find(({ key }) => key!.name === "description");
    if (value !== undefined) {
      edits.push(changeChildren(source, node, { add: [{ key: "compatibility", value }], after }));
    }
  }
  return applyEdits(source.text, edits);
}

/** Converts a file in either older format. An assertion that does not match its schema is left alone. */
export async function migrate(source: Source): Promise<Rewrite> {
  if (source.problems.length > 0 || !isFirstProposal(source.value)) {
    return await convertArrays(source);
  }
  const rewrite = await convertArrays(wrapFirstProposal(source));
  return { ...rewrite, text: await withCompatibility(new Source(source.file, rewrite.text)) };
}
