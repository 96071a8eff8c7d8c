// Turns a finding into the annotation case that `--save` writes. The reference passes that case,
// and the implementation fails it.
//
// An annotation case cannot say that an instance is invalid, only that it has no annotations. An
// implementation that reports none would pass that. So wrong validity is written as a valid
// instance that the implementation rejects, which fails whatever it reports.

import { formatDialectRange } from "../format/compatibility.ts";
import type { Assertion, Case } from "../format/types.generated.ts";
import { isObject, type JsonObject, type Schema } from "../json/json.ts";
import { withSlot } from "../json/written.ts";
import { findAnnotationSources, lastMetFirst } from "../locations/candidates.ts";
import { keywordIn } from "../locations/keywords.ts";
import { canonicalKey, ignoresSiblings } from "../locations/subschema.ts";
import type { Expectation } from "./expectation.ts";
import { type Discrepancy, type Examiner, fairEdited, type FairSample } from "./mod.ts";
import { ANNOTATION_VALUES } from "./probe.ts";

export type SavedCase = Omit<Case, "description">;

/** What an assertion asks about. */
type AssertionTarget = Pick<Assertion, "location" | "keyword">;

/** Makes a new root around the old one. */
type WrapRoot = (root: Schema) => JsonObject;

/** Writes an assertion that expects the reference's annotations for one keyword and location. */
function writeAssertion(
  { location, keyword }: AssertionTarget,
  { index }: FairSample,
  { instance, trace }: Expectation,
): Assertion {
  const annotations = trace.annotations.filter((annotation) =>
    annotation.instanceLocation === location && annotation.keyword === keyword
  );
  const sources = findAnnotationSources(index, instance, { location, keyword }) ?? [];
  const entries = lastMetFirst(annotations, sources, ({ application }) => application.subschema)
    .map(({ application, value }) => [canonicalKey(application.subschema), value]);
  return { location, keyword, expected: Object.fromEntries(entries) };
}

function writeCase(sample: FairSample, question: AssertionTarget): SavedCase {
  const { dialect, schema, externalSchemas, instances, expectations } = sample;
  return {
    compatibility: formatDialectRange([dialect]),
    schema,
    ...Object.keys(externalSchemas).length > 0 && { externalSchemas },
    tests: expectations.map((expectation, i) =>
      Object.assign(withSlot({}, "instance", [instances, String(i)]), {
        assertions: [writeAssertion(question, sample, expectation)],
      })
    ),
  };
}

/** Ways to write a schema that accepts what another rejects. A bug may show in only some of them. */
function negations({ dialect }: FairSample): WrapRoot[] {
  // A union needs two members, so the second is one that nothing matches.
  if (dialect.release === 3) return [(root) => ({ disallow: [root, { type: "null", enum: [1] }] })];
  const conditional: WrapRoot = (root) => ({ if: root, then: false });
  return [
    (root) => ({ not: root }),
    (root) => ({ oneOf: [root, {}] }),
    ...keywordIn(dialect, "if") ? [conditional] : [],
  ];
}

/** Leaves the root as it is, unless it cannot hold an annotation. */
function keepRoot({ dialect, index }: FairSample): WrapRoot {
  return (root) => {
    if (isObject(root) && !ignoresSiblings(index.root)) return root;
    return dialect.release === 3 ? { extends: root } : { allOf: [root] };
  };
}

/**
 * Writes an annotation case that shows a failure. Returns nothing if none does. If the failure is
 * not about an annotation, `keyword` is added to the root schema and the case asserts that.
 */
export async function toSavedCase(
  { sample, fails, judged }: Discrepancy,
  keyword: string,
  examiner: Examiner,
): Promise<SavedCase | undefined> {
  if (judged.check.assertion) return writeCase(sample, judged.check.assertion);
  const question = { location: "", keyword };
  const attempts = [
    ...(fails === "accepts" ? negations(sample) : []).map((wrap) => ({ wrap, wanted: "rejects" })),
    { wrap: keepRoot(sample), wanted: fails },
  ];
  for (const { wrap, wanted } of attempts) {
    const annotated = fairEdited(sample, (copy) => {
      const root = copy.sample.schema = wrap(copy.sample.schema);
      root[keyword] ??= ANNOTATION_VALUES[keyword]!;
    });
    if (!annotated) continue;
    // To ask about a hang again would take the whole time limit.
    if (fails === "timeout") return writeCase(annotated, question);
    const { discrepancies } = await examiner.examine(annotated);
    if (discrepancies.some((other) => other.fails === wanted)) {
      return writeCase(annotated, question);
    }
  }
  // The added annotation has made the failure go away. An error fails any assertion.
  return fails === "error" ? writeCase(sample, question) : undefined;
}
