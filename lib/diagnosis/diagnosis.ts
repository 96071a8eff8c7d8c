// Draws the conclusions from the experiments on a smallest case: signature, contrast and sentence.

import { type Dialect, DIALECTS } from "../format/dialects.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import type { Contrast } from "../harness/results.ts";
import { keywordIn } from "../locations/keywords.ts";
import { listKeywords } from "../locations/subschema.ts";
import { list } from "../system/text.ts";
import { findConditions } from "./conditions.ts";
import { describeWrongAnswer } from "./details.ts";
import { type Discrepancy, sharedMessage, toSymptom, wrongKeyword } from "./discrepancies.ts";
import { findContrast } from "./contrast.ts";
import { IN_SOME_CASES, type Particulars, writeSentence } from "./sentence.ts";
import type { Signature } from "./signature.ts";
import { listStructure } from "./structure.ts";
import { type Condition, formatCondition, traitArgument, traitName } from "./traits.ts";
import type { Variations } from "./vary/mod.ts";

/** The result of shrinking a failure. */
export interface Shrunk {
  smallest: Discrepancy;
  /**
   * The smallest case that still has the original failure. It differs from `smallest` if a wrong
   * annotation turned out to come from a branch with the wrong validity, or to be missing from
   * another location.
   */
  reduced: Discrepancy;
  /** False if the case passed when it was asked again. It is then left as it was. */
  isRepeated: boolean;
  /** False if the budget ran out, or the caller said to stop. */
  isComplete: boolean;
}

/** What the experiments showed about one failure: its smallest case, and when it occurs. */
export interface Diagnosis extends Shrunk {
  /** The nearest case to `smallest` that the implementation gets right, if any was found. */
  contrast?: Contrast;
  signature: Signature;
  /** Whether experiments confirmed the signature, and none that passed fits it. */
  isExact: boolean;
  /** The signature in words. */
  sentence: string;
  /** The details that the sentence adds to the signature. */
  particulars: Particulars;
  /** The experiments that the signature describes, `smallest` first. */
  failing: Discrepancy[];
  /** The results of experiments that could have failed in the same way, and did not. */
  passing: Judged[];
  /** Smallest cases in which the same bug causes another kind of failure. */
  otherForms: Discrepancy[];
}

/** Adds the kind of failure and the dialect to some traits, so that they can become conditions. */
function withContext(traits: ReadonlySet<string>, fails: string, dialect: Dialect): Set<string> {
  return new Set(traits).add(`fails ${fails}`).add(`dialect ${dialect.name}`);
}

function failureTraits(failure: Discrepancy): Set<string> {
  return withContext(toSymptom(failure).traits, failure.fails, failure.sample.dialect);
}

/**
 * Whether a trait holds for a case, though its words would be untrue of it. Stored lists rely on
 * where each trait holds, so that cannot change.
 */
function isMisleading(
  trait: string,
  { sample: { dialect, schema, instances } }: Discrepancy,
): boolean {
  // These keywords reach a value without evaluating it.
  return /^skips .*\/propertyNames$/.test(trait) ||
    (trait === "skips unevaluatedItems/contains" && dialect.release < 2020) ||
    (trait.endsWith(" a number past 9") && /"0\d"/.test(JSON.stringify([schema, instances])));
}

/**
 * The traits of the smallest case that may become conditions. A property name appears in both the
 * instance location and the schema location. If the schema location is wrong, only it is kept.
 */
function candidateTraits(smallest: Discrepancy): Set<string> {
  const isBeside = (trait: string): boolean =>
    smallest.fails === "location" && traitName(trait) === "instance-location";
  return new Set(
    [...failureTraits(smallest)].filter((trait) =>
      !isBeside(trait) && !isMisleading(trait, smallest)
    ),
  );
}

/** The traits of a passed result, with the kind of failure that it could have had. */
function passTraits(traits: ReadonlySet<string>, judged: Judged, fails: FailureKind): Set<string> {
  const isValidity = fails === "accepts" || fails === "rejects";
  const kind = !isValidity ? fails : judged.check.valid ? "rejects" : "accepts";
  return withContext(traits, kind, judged.dialect);
}

/** Makes a signature from conditions. Those on kind, keyword and dialect become fields. */
function toSignature(conditions: readonly Condition[], failing: readonly Discrepancy[]): Signature {
  const field = (name: string): string[] | undefined =>
    conditions.find(([trait]) => traitName(trait!) === name)?.map(traitArgument).sort();
  const [keyword, dialects] = [field("keyword"), field("dialect")];
  const message = failing.map((other) => sharedMessage(failing[0]!, other))
    .reduce((widest, next) =>
      next?.split("*").length! > widest?.split("*").length! ? next : widest
    );
  return {
    fails: field("fails") as FailureKind[],
    ...keyword && { keyword },
    when: conditions.filter(([trait]) => !/^(fails|keyword|dialect)$/.test(traitName(trait!)))
      .map((condition) => formatCondition(condition.toSorted())),
    ...dialects &&
      { dialect: DIALECTS.map(({ name }) => name).filter((name) => dialects.includes(name)) },
    ...message !== undefined && { message },
  };
}

/** The keywords that variation adds only to make a case deeper or to make a subschema fail. */
const FILLERS: readonly string[] = [
  "allOf",
  "extends",
  "properties",
  "type",
  "enum",
  "minItems",
  "minimum",
  "minLength",
  "maxLength",
];

/** Whether a variation in the same dialect has a keyword that the smallest case lacks. */
function hasNewKeyword({ sample }: Discrepancy, smallest: Discrepancy): boolean {
  const known = new Set([...FILLERS, ...smallest.sample.index.subschemas.flatMap(listKeywords)]);
  return sample.dialect === smallest.sample.dialect &&
    sample.index.subschemas.flatMap(listKeywords).some((name) => !known.has(name));
}

/** Whether the wrong annotation's keyword could be replaced by any other annotation keyword. */
function isKeywordReplaceable(smallest: Discrepancy): boolean {
  const { traits } = toSymptom(smallest);
  const particular = ["source silent", "source non-string", "source none", "kind applicator"];
  return !particular.some((trait) => traits.has(trait)) ||
    traits.has("no-vocabulary");
}

/** The most keywords that a sentence names beside its conditions. */
const MAX_NAMED = 4;

/** Says where a failure was seen, when no experiment shows what it depends on. */
function sayContents(smallest: Discrepancy): string {
  const names = new Set(smallest.sample.index.subschemas.flatMap(listKeywords));
  names.delete(wrongKeyword(smallest)!);
  return names.size === 0 || names.size > MAX_NAMED
    ? IN_SOME_CASES
    : `in a schema with ${list([...names].sort().map((name) => `\`${name}\``))}`;
}

/**
 * Words to end a sentence whose signature is not exact, such as "in some schemas with `not`". They
 * name the keywords that every failing experiment has and that `sentence` does not mention.
 */
function sayOtherKeywords(failing: readonly Discrepancy[], sentence: string): string {
  const [own, ...others] = failing.map(({ sample }) =>
    sample.index.subschemas.flatMap(listKeywords)
  );
  const { dialect } = failing[0]!.sample;
  const names = [...new Set(own)].filter((name) =>
    !/^(annotation|container)$/.test(keywordIn(dialect, name)?.role ?? "annotation") &&
    !FILLERS.includes(name) && !sentence.includes(`\`${name}\``) &&
    !(name === "$ref" && sentence.includes(" reference ")) &&
    !(name === "pattern" && sentence.includes(" pattern ")) &&
    others.every((keywords) => keywords.includes(name))
  );
  return names.length === 0 || names.length > MAX_NAMED
    ? IN_SOME_CASES
    : `in some schemas with ${list(names.map((name) => `\`${name}\``))}`;
}

/** Turns the experiments on a smallest case into its signature, its contrast and its sentence. */
export function conclude(
  shrunk: Shrunk,
  variations: Variations,
  otherForms: Discrepancy[],
): Diagnosis {
  const { smallest, isRepeated, isComplete } = shrunk;
  const { failures, passes } = variations;
  const wasVaried = isRepeated && variations.experiments.length > 1;
  const { conditions, described, isExact } = findConditions(
    candidateTraits(smallest),
    failures.map((failure) => ({
      traits: failureTraits(failure),
      mayBeOtherBug: hasNewKeyword(failure, smallest),
    })),
    passes.map(({ traits, judged, part }) => ({
      traits: passTraits(traits, judged, smallest.fails),
      part,
    })),
    [
      "fails",
      "source",
      "skipped",
      "no-vocabulary",
      ...wasVaried && isKeywordReplaceable(smallest) ? [] : ["keyword"],
    ],
  );
  const failing = [...new Set([smallest, ...described.map((i) => failures[i]!)])];
  const signature = toSignature(conditions, failing);
  const predicates = new Set(
    failing.map((failure) =>
      describeWrongAnswer(failure, failure.judged, failure.judged.evidence!)
    ),
  );
  // If every failing experiment has an applicator or a reference, the failure depends on something.
  // A signature without conditions has then missed it.
  const isUnexplained = signature.when.length === 0 &&
    !toSymptom(smallest).traits.has("kind applicator") &&
    failing.every((failure) => listStructure(failure).size > 0);
  const isConfirmed = isExact && !isUnexplained && wasVaried && isComplete;
  const extent = !isRepeated
    ? "in a case that passes when it is asked again"
    : !wasVaried
    ? sayContents(smallest)
    : isConfirmed
    ? undefined
    : sayOtherKeywords(failing, writeSentence(signature));
  const particulars = {
    error: smallest.judged.verdict.message,
    predicate: predicates.size === 1 ? [...predicates][0] : undefined,
    extent,
  };
  return {
    ...shrunk,
    contrast: findContrast(smallest, variations, (traits, { results }) => {
      const all = passTraits(
        traits,
        results.findLast(({ check }) => !check.assertion)!,
        smallest.fails,
      );
      return conditions.filter((condition) =>
        traitName(condition[0]!) !== "fails" && !condition.some((trait) => all.has(trait))
      ).length;
    }),
    signature,
    isExact: isConfirmed,
    sentence: writeSentence(signature, particulars),
    particulars,
    failing,
    passing: [...new Set(passes.map(({ judged }) => judged))],
    otherForms,
  };
}
