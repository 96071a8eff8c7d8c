import { CaseModel } from "../check/case_model.ts";
import { homeOf } from "../check/dialect_fit.ts";
import { compatibilityOf } from "../format/compatibility.ts";
import { valueAt } from "../format/json.ts";
import { quote } from "../format/text.ts";
import type { Assertion, Case, Test } from "../format/types.generated.ts";
import { type Slot, withSlot } from "../format/written.ts";
import { joinPointer } from "../locations/pointer.ts";
import { advise, assessSchemas } from "./consult.ts";
import { questionsAbout } from "./questions.ts";
import { widestRange } from "./widest_range.ts";

export interface Draft
  extends Pick<Case, "description" | "compatibility" | "schema" | "externalSchemas"> {
  instances: readonly Slot[];
}

/** A finished case with things that its author should know, or why there can be none. */
export type Made = { value: Case; notes: string[]; refusal?: undefined } | { refusal: string };

/** Completes a case: assertions from the reference, and the widest `compatibility` that holds. */
export async function makeCase(
  { instances, description, compatibility, schema, externalSchemas }: Draft,
): Promise<Made> {
  const tests = instances.map((slot): Test =>
    Object.assign(withSlot({}, "instance", slot), { assertions: [] })
  );
  const value: Case = { description, compatibility, schema, externalSchemas, tests };
  const model = CaseModel.of(value);
  const { reading, findings: [fault] } = homeOf(await assessSchemas(model));
  if (fault) {
    return { refusal: `At ${joinPointer(fault.path.slice(2))}: ${fault.message} ${fault.hint}` };
  }

  const notes: string[] = [];
  for (const [i, test] of tests.entries()) {
    const read = valueAt(model.source.value, [...model.path, "tests", i]) as unknown as Test;
    const questions = questionsAbout(reading.index, read.instance);
    if (questions.length === 0) {
      return {
        refusal:
          "The schema has no annotation keyword, so there is nothing to assert. Add one, such as title.",
      };
    }
    for (const question of questions) {
      const { expected, refusal } = await advise(reading, read, question);
      if (expected) {
        test.assertions.push({ ...question, expected } satisfies Assertion);
      } else {
        notes.push(
          `Instance ${i + 1} gets no assertion on ${quote(question.keyword)} at ${
            quote(question.location)
          }. ${refusal}`,
        );
      }
    }
    if (test.assertions.length === 0) {
      return { refusal: `${notes.at(-1)} Write this case by hand.` };
    }
    const answer = await reading.ask(read, test.assertions[0]!);
    if (!answer.blind && !answer.valid) {
      notes.push(`Instance ${i + 1} is invalid, so its assertions expect nothing.`);
    }
  }
  value.compatibility ??= compatibilityOf(await widestRange(CaseModel.of(value)));
  return { value, notes };
}
