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
      const refusal = advice.expected ? advice.doubt : advice.refusal;
      const isBlind = advice.expected !== undefined || advice.isBlind;
      const edit = advice.expected && !refusal
        ? editFor(model, located, advice.expected)
        : undefined;
      if (edit) edits.push(edit);
      // A value that is there, and that the reference cannot judge, is no fault.
      if (!refusal || (isBlind && located.assertion.expected !== undefined)) continue;
      const hint = isBlind
        ? 'Work "expected" out from the specification and write it yourself, or narrow "compatibility".'
        : 'Mend that, or narrow "compatibility" to the dialects that the case is for. Then record again.';
      problems.push(
        source.problemAt(located.path, { rule: "not-recorded", message: refusal, hint }),
      );
    }
  }
  return { text: applyEdits(source.text, edits), changed: edits.length, problems };
}
