// Puts a user's schema and instances to an implementation, and diagnoses where it differs.

import {
  type ComparisonMode,
  type Discrepancy,
  Examiner,
  type FairSample,
  findCauses,
  givenSample,
  type Sample,
} from "../diagnosis/mod.ts";
import { chooseAnnotation, probeAnnotations } from "../diagnosis/probe.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { Judged } from "../harness/judge.ts";
import { declaredDialects, selectDialects } from "../harness/select.ts";
import type { Json } from "../json/json.ts";
import { withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { groupBy } from "../system/group_by.ts";
import { describeDifference, type ExplainedDifference, toOccurrence } from "./difference.ts";
import type { NamedInstance } from "./explain_instance.ts";

/** The schemas and instances to compare on. `index` is the index of those schemas. */
export interface UserCase extends Pick<Sample, "schema" | "externalSchemas"> {
  index: SchemaIndex;
  instances: readonly NamedInstance[];
}

export interface CompareOptions {
  valuesOnly?: boolean;
  validityOnly?: boolean;
  signal?: AbortSignal;
  /** Called before each request, with the number of requests so far. */
  onProgress?(requests: number, stage: "comparing" | "shrinking"): void;
}

/** How an implementation's answers compare with the specification's. */
export interface ComparisonResult {
  adapter: { name: string; version: string };
  compared: ComparisonMode;
  /** The instances that were not compared, or only in part. */
  notCompared: { instance: string; reason: string }[];
  differences: ExplainedDifference[];
  requests: number;
  interrupted: boolean;
  /** Why the adapter could not go on. */
  breakdown?: string;
  caveats?: string[];
}

const LEFT_OPEN = "The specification leaves open whether it passes the schema, or a part of it.";

function toSample(
  { schema, externalSchemas, index }: UserCase,
  named: readonly NamedInstance[],
): FairSample | undefined {
  const instances: Json[] = [];
  named.forEach(({ slot }, i) => withSlot(instances, String(i), slot));
  return givenSample({ dialect: index.root.dialect, schema, externalSchemas, instances }, index);
}

/** Collects the implementation's wrong answers for the user's instances. */
class WrongAnswers {
  /** The name of the instance that each wrong answer is about. */
  readonly instanceNames = new Map<Discrepancy, string>();
  readonly notCompared: ComparisonResult["notCompared"] = [];

  constructor(readonly userCase: UserCase, readonly examiner: Examiner) {}

  async collect(): Promise<void> {
    const fair: NamedInstance[] = [];
    for (const instance of this.userCase.instances) {
      const sample = toSample(this.userCase, [instance]);
      const reason = sample ? await this.#ask(sample, [instance]) : LEFT_OPEN;
      if (reason === undefined) fair.push(instance);
      else this.notCompared.push({ instance: instance.name, reason });
    }
    // Some bugs show only when one compiled schema evaluates several instances.
    if (fair.length > 1 && this.instanceNames.size === 0) {
      await this.#ask(toSample(this.userCase, fair)!, fair);
    }
  }

  /** Asks with annotations on, and then off, which is often other code. Says why it was skipped. */
  async #ask(sample: FairSample, named: readonly NamedInstance[]): Promise<string | undefined> {
    const { outcomes, discrepancies } = await this.examiner.examine(sample);
    const hasRightValidity = discrepancies.every(({ judged }) => judged.check.assertion);
    const wasOn = this.examiner.comparisonIn(sample.dialect) !== "validity";
    const off = wasOn && hasRightValidity
      ? (await this.examiner.examine({ ...sample, validityOnly: true })).discrepancies
      : [];
    for (const discrepancy of [...discrepancies, ...off]) {
      this.instanceNames.set(discrepancy, named[discrepancy.judged.test.number - 1]!.name);
    }
    const [outcome] = outcomes;
    return outcome?.kind === "skipped" ? `The adapter skipped it: ${outcome.message}` : undefined;
  }
}

/** Throws `CannotRun` if the implementation does not have the dialects of the schemas. */
export async function compareImplementation(
  userCase: UserCase,
  implementation: Implementation,
  { onProgress, ...options }: CompareOptions = {},
): Promise<ComparisonResult> {
  const { root: { dialect }, subschemas } = userCase.index;
  selectDialects(implementation, [...new Set(subschemas.map(({ dialect }) => dialect.name))]);
  const declared = declaredDialects(implementation);
  let requests = 0;
  let stage: "comparing" | "shrinking" = "comparing";
  const counted: Implementation = {
    ...implementation,
    run(job) {
      onProgress?.(requests, stage);
      requests++;
      return implementation.run(job);
    },
  };
  const probed = await probeAnnotations(dialect, (schema, instance, output) =>
    counted.run({
      description: "a probe for annotations",
      dialect: declared.get(dialect)!,
      schema,
      externalSchemas: {},
      tests: [{ description: "test 1", instance }],
      output,
    }));
  const validityOnly = options.validityOnly || probed.validityOnly;
  const examiner = new Examiner(counted, { ...options, validityOnly });
  const wrong = new WrongAnswers(userCase, examiner);
  await wrong.collect();

  stage = "shrinking";
  const byResult = groupBy(wrong.instanceNames.keys(), ({ judged }) => judged);
  const findDiscrepancy = (judged: Judged, position: number): Discrepancy =>
    byResult.get(judged)![position]!;
  const causes = await findCauses([...byResult.keys()], {
    examiner,
    dialects: [...declared.keys()],
    findDiscrepancy,
  });
  const differences: ExplainedDifference[] = [];
  for (const cause of causes) {
    const own = cause.symptoms.map(({ judged, position }) => findDiscrepancy(judged, position));
    differences.push({
      ...await describeDifference(cause, chooseAnnotation(probed), examiner),
      annotationsOff: !validityOnly && own.every(({ sample }) => sample.validityOnly),
      occurrences: own.map((one) => toOccurrence(one, wrong.instanceNames.get(one)!)),
    });
  }
  const refused = differences.filter(({ allowed }) => allowed)
    .flatMap(({ occurrences }) => occurrences)
    .map(({ instance }) => ({
      instance,
      reason: "The implementation refuses the schema, as it may.",
    }));
  const { name, version, caveats } = implementation;
  return {
    adapter: { name, version: version ?? "unknown" },
    compared: examiner.comparisonIn(dialect),
    notCompared: [...wrong.notCompared, ...refused],
    differences,
    requests,
    interrupted: options.signal?.aborted ?? false,
    breakdown: examiner.breakdown,
    caveats: caveats?.length ? [...caveats] : undefined,
  };
}
