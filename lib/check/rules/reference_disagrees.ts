import { isStandardMetaSchema } from "../../format/dialects.ts";
import { messageOf } from "../../format/errors.ts";
import { stringifySlot } from "../../format/stringify.ts";
import { clip, list, quote } from "../../format/text.ts";
import type { Test } from "../../format/types.generated.ts";
import { compareExactly } from "../../harness/compare.ts";
import type { Difference } from "../../harness/results.ts";
import type { DialectRule, Finding } from "../rule.ts";
import { OUTSIDE_THE_CASE } from "./key_unresolved.ts";

function describe(difference: Difference): string {
  const place = quote(difference.schemaLocation!);
  if (difference.kind === "missing") return `gives nothing from ${place}`;
  return `${difference.kind === "extra" ? "also " : ""}gives ${
    clip(stringifySlot([difference, "actual"]), 60)
  } from ${place}`;
}

export const referenceDisagrees: DialectRule = {
  name: "reference-disagrees",
  severity: "error",
  async check(reading) {
    const findings: Finding[] = [];
    const blamed = new Set<Test>();
    const name = reading.index.root.dialect.name;
    for (const located of reading.assertions) {
      const { path, test, assertion } = located;
      const answer = await reading.ask(test, assertion);
      const blameInstance = (message: string, hint: string): void => {
        if (!blamed.has(test)) {
          findings.push({ path: [...path.slice(0, -2), "instance"], message, hint });
        }
        blamed.add(test);
      };
      if (answer.blind) {
        const refusal = /^The '.*' format is not supported/s.test(messageOf(answer.error));
        if (refusal) {
          blameInstance(
            `${name} refuses a format that it does not know. ${messageOf(answer.error)}`,
            "Use a standard format.",
          );
        }
        continue;
      }
      const differences = compareExactly({
        index: reading.index,
        instance: test.instance,
        assertion,
      }, answer.annotations);
      const stray = differences.find(({ note }) => note);
      const isFromMetaSchema = stray !== undefined && isStandardMetaSchema(stray.schemaLocation!);
      // Any other location that names no subschema is the reference's own mistake.
      if (stray && !isFromMetaSchema) continue;
      if (differences.length === 0) reading.confirmed.add(located);
      else if (!answer.valid) {
        blameInstance(
          `The instance is invalid in ${name}, so it gets no annotations.`,
          "Make the instance valid, or expect {} in each of its assertions.",
        );
      } else {
        findings.push({
          path: [...path, "expected"],
          message: `In ${name}, the reference ${list(differences.slice(0, 5).map(describe))}.`,
          hint: isFromMetaSchema
            ? OUTSIDE_THE_CASE
            : 'Work the answer out from the specification. If it is for another dialect, narrow "compatibility". If the reference is right: annotation-tests record --update',
        });
      }
    }
    return findings;
  },
};
