// Groups the failures of a run by their traits alone, without running any experiment.

import { failsWholeTest } from "../harness/failure_kind.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { groupBy } from "../system/group_by.ts";
import { count, quote } from "../system/text.ts";
import { describeWrongAnswer, isDisputed } from "./details.ts";
import type { EvidenceSource } from "./evidence.ts";
import { writeSentence } from "./sentence.ts";
import { traitName } from "./traits.ts";
import { pickExample, type RunFailure, traceFailure } from "./failures.ts";

function sayCases(failures: readonly RunFailure[]): string {
  const cases = new Set(failures.map(({ typical }) => typical.case.description));
  const files = new Set(failures.map(({ typical }) => typical.case.name.replace(/.*\//, "")));
  if (cases.size === 1) return `in the case ${quote([...cases][0]!)}`;
  return `in ${count(cases.size, "case")}${files.size === 1 ? ` of ${[...files][0]}` : ""}`;
}

/** A group of failures and a sentence about them, made without any experiment. */
interface TraitGroup {
  sentence: string;
  failures: RunFailure[];
}

/**
 * Groups failures by their kind and by one simple trait, which is usually the keyword. Tests use
 * `title` wherever any keyword would do, so its failures are grouped by the applicator above it.
 * Wrong validity is grouped by file. With `byKind`, neither keyword nor file divides a group.
 */
export function groupByTraits(
  failures: readonly RunFailure[],
  evidenceOf: EvidenceSource,
  byKind = false,
): TraitGroup[] {
  const described = failures.map((own) => {
    const { failure, typical } = own;
    const { fails, message } = failure;
    const evidence = evidenceOf(typical);
    const file = typical.case.name.replace(/.*\//, "");
    if (isSchemaTest(typical) && fails === "rejects") return { own, key: REFUSED };
    if (isDisputed(failure, typical, evidence)) return { own, key: DISPUTED };
    if (typical.verdict.valid === undefined) return { own, key: `${fails} ${message}` };
    if (byKind) return { own, key: fails };
    if (failsWholeTest(fails)) return { own, key: `${fails} ${file}` };
    const predicate = describeWrongAnswer(failure, typical, evidence);
    const { keyword, traits } = traceFailure(own, evidenceOf);
    const trait = (name: RegExp): string | undefined =>
      [...traits].find((candidate) => name.test(traitName(candidate)));
    const topic = fails === "extra"
      ? trait(/^source$/)
      : predicate ?? (keyword === "title" ? trait(/^directly$/) : keyword);
    return { own, key: `${fails} ${topic}`, predicate, topic };
  });
  return [...groupBy(described, ({ key }) => key)].map(([key, members]) => {
    const own = members.map((member) => member.own);
    const { failure: { fails }, typical } = pickExample(own);
    const extent = sayCases(own);
    if (key === REFUSED) return { sentence: key, failures: own };
    if (key === DISPUTED) return { sentence: `${key} ${extent}`, failures: own };
    const keywords = new Set(own.map((member) => member.typical.check.assertion?.keyword!));
    const { topic, predicate } = members[0]!;
    const signature = {
      fails: [fails],
      keyword: keywords.size === 1 ? [...keywords] : undefined,
      when: /^(source|directly) /.test(topic ?? "") ? [topic!] : [],
    };
    const particulars = fails === "error"
      ? { error: typical.verdict.message }
      : { predicate, extent };
    return { sentence: writeSentence(signature, particulars), failures: own };
  });
}

const REFUSED = "A schema is reported invalid against its meta-schema";
const DISPUTED = "The test may be at fault: the reference does not give its answer either,";
