import type { CaseModel, Located } from "../check/case_model.ts";
import { agree } from "../check/same_question.ts";
import { applyEdits, changeChildren, type Edit, replaceValue } from "../format/edits.ts";
import { isObject, type Json } from "../format/json.ts";
import type { Source } from "../format/source.ts";
import { assessSchemas, consult } from "./consult.ts";
import { casesIn, type Rewrite } from "./rewrite.ts";

function editFor(
  model: CaseModel,
  located: Located,
  expected: Record<string, Json>,
): Edit | undefined {
  const { source } = model;
  const { path, assertion } = located;
  if (assertion.expected === undefined) {
    return changeChildren(source, source.nodeAt(path), {
      add: [{ key: "expected", value: expected }],
    });
  }
  const isRight = isObject(assertion.expected) &&
    agree(model, located, { ...located, assertion: { ...assertion, expected } });
  return isRight
    ? undefined
    : replaceValue(source, source.nodeAt(path), source.nodeAt([...path, "expected"]), expected);
}

/** Fills in each missing `expected` from the reference. With `update`, also replaces the wrong ones. */
export async function record(source: Source, update: boolean): Promise<Rewrite> {
  const { models, problems } = casesIn(source);
  const edits: Edit[] = [];
  for (const model of models) {
    const open = model.located.filter(({ assertion }) =>
      update || assertion.expected === undefined
    );
    const assessments = open.length > 0 ? await assessSchemas(model) : [];
    for (const located of open) {
      const advice = await consult(assessments, located);
      const edit = advice.expected && editFor(model, located, advice.expected);
      if (edit) edits.push(edit);
      // A value that is there, and that the reference cannot judge, is none of this command's business.
      if (
        advice.refusal === undefined || (advice.isBlind && located.assertion.expected !== undefined)
      ) continue;
      problems.push(source.problemAt(located.path, {
        rule: "not-recorded",
        message: advice.refusal,
        hint: advice.isBlind
          ? 'Work "expected" out from the specification, and write it yourself.'
          : "Mend that, then record again.",
      }));
    }
  }
  return { text: applyEdits(source.text, edits), changed: edits.length, problems };
}
