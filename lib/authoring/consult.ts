import type { CaseModel, Located } from "../check/case_model.ts";
import { assessAll, type Assessment } from "../check/dialect_findings.ts";
import { ignoredKeyword } from "../check/dialect_fit.ts";
import type { Reading } from "../check/reading.ts";
import { listDialects } from "../format/dialects.ts";
import type { Json } from "../format/json.ts";
import { jsonEqual } from "../format/json_equal.ts";
import { quote } from "../format/text.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import { withSlot } from "../format/written.ts";
import { lastMetFirst, sourcesOf } from "../locations/candidates.ts";
import { isPointer } from "../locations/pointer.ts";
import { canonicalKey, type Subschema } from "../locations/subschema.ts";

export type Question = Pick<Assertion, "location" | "keyword">;

/** The right `expected` for a question, or why the reference cannot give it. */
export type Advice =
  | {
    expected: Record<string, Json>;
    /** Why it may be wrong in one of the dialects. */
    doubt?: string;
    refusal?: undefined;
  }
  | {
    refusal: string;
    /** Whether the case may well be right. */
    isBlind: boolean;
    expected?: undefined;
  };

/** An `expected` in canonical spelling and order. Values come from the schema's text, so `1.0` stays. */
export function expectedFrom(
  { index }: Reading,
  test: Test,
  question: Question,
  places: readonly Subschema[],
): Record<string, Json> {
  const sources = sourcesOf(index, test.instance, question) ?? [];
  return lastMetFirst([...new Set(places)], sources, (place) => place)
    .reduce(
      (expected, place) =>
        withSlot(expected, canonicalKey(place), [place.schema as object, question.keyword]),
      {},
    );
}

export async function advise(reading: Reading, test: Test, question: Question): Promise<Advice> {
  const answer = await reading.ask(test, question);
  if (answer.blind) {
    return { refusal: `The reference cannot tell: ${answer.blind.reason}.`, isBlind: true };
  }
  const places = answer.annotations.map(({ schemaLocation }) =>
    reading.index.resolve(schemaLocation!)
  );
  if (places.every((place) => place !== undefined)) {
    return { expected: expectedFrom(reading, test, question, places) };
  }
  return { refusal: "An annotation comes from a schema outside the case.", isBlind: true };
}

/** The case's schemas in each claimed dialect, whatever its assertions say. */
export async function assessSchemas(model: CaseModel): Promise<Assessment[]> {
  model.assertions = [];
  return await assessAll(model);
}

/** Why an answer from other dialects may not hold in one in which the reference is blind. */
async function doubtIn(
  reading: Reading,
  { test, assertion }: Located,
  expected: Record<string, Json>,
): Promise<string | undefined> {
  const { dialect, index } = reading;
  const { blind } = await reading.ask(test, assertion);
  // Most cases claim draft 3 only by saying nothing, and `check` gives them their range.
  if (!blind || dialect.release === 3) return undefined;
  const sources = sourcesOf(index, test.instance, assertion) ?? [];
  const differs = ignoredKeyword(reading) ||
    Object.keys(expected).some((key) => !sources.includes(index.resolve(key)!));
  return blind.isOpen || differs
    ? `The answer may be another in ${dialect.name}, where the reference cannot tell: ${blind.reason}.`
    : undefined;
}

/** What all the dialects agree on, leaving aside those in which the reference is blind. */
export async function consult(
  assessments: readonly Assessment[],
  located: Located,
): Promise<Advice> {
  const { test, assertion } = located;
  const refuse = (refusal: string): Advice => ({ refusal, isBlind: false });
  if (!isPointer(assertion.location)) {
    return refuse(`The location ${quote(assertion.location)} is not a JSON Pointer.`);
  }
  if (assessments.length === 0) {
    return refuse(
      'The case\'s "compatibility" is malformed, or allows no dialect from draft 3 on.',
    );
  }
  const unsound = assessments.findLast(({ isSound }) => !isSound);
  if (unsound) {
    return refuse(
      `The schema has a fault in ${unsound.reading.dialect.name}: ${unsound.findings[0]!.message}`,
    );
  }

  const all: [Reading, Advice][] = [];
  for (const { reading } of assessments) {
    all.push([reading, await advise(reading, test, assertion)]);
  }
  const answers = all.filter(([, { expected }]) => expected);
  const [newest, advice] = answers.at(-1) ?? all.at(-1)!;
  const dissenting = answers.filter(([, { expected }]) => !jsonEqual(expected, advice.expected))
    .map(([{ dialect }]) => dialect);
  if (dissenting.length > 0) {
    return refuse(
      `The answer in ${listDialects(dissenting)} is not that in ${newest.dialect.name}.`,
    );
  }
  if (!advice.expected) return advice;
  const doubts = await Promise.all(
    all.map(([reading]) => doubtIn(reading, located, advice.expected)),
  );
  return { ...advice, doubt: doubts.findLast((doubt) => doubt) };
}
