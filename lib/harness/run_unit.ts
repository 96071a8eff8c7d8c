import { findDialectByUri } from "../format/dialects.ts";
import { withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  type Identity,
  type Implementation,
  type Job,
  notRun,
  type Outcome,
} from "./implementation.ts";
import { type Item, type Judged, judgeItem } from "./judge.ts";
import { liesIn } from "./layout.ts";
import type { LoadedCase, LoadedTest } from "./load.ts";
import type { Suite, Unit } from "./plan.ts";
import { absentDocuments, REMOTES_URI, withRemotes } from "./remotes.ts";
import { declaredDialects } from "./select.ts";

/** The name or URI of a dialect that the case's `$schema` needs and the implementation lacks. */
function findUndeclaredDialect(
  index: SchemaIndex,
  identity: Identity,
): string | undefined {
  for (const { dialect, metaSchema } of index.subschemas) {
    if (metaSchema === undefined || identity.dialects.includes(metaSchema)) continue;
    const isKnown = findDialectByUri(metaSchema) ?? index.resolve(metaSchema);
    if (!isKnown) return metaSchema;
    if (!declaredDialects(identity).has(dialect)) return dialect.name;
  }
  return undefined;
}

/** The extra test of `--check-schemas`: the case's schema as an instance of its meta-schema. */
export function schemaTest({ schema, line, tests }: LoadedCase): LoadedTest {
  const description = "the schema is valid against its meta-schema";
  return {
    description,
    number: tests.length + 1,
    instance: schema,
    checks: [{ line, valid: true }],
  };
}

/** Whether an item belongs to the extra test that `--check-schemas` adds to each case. */
export function isSchemaTest({ case: { tests }, test }: Item): boolean {
  return test.number > tests.length;
}

/** Whether a case expects `format` to be asserted in every dialect. */
export function assertsFormats({ kind, file }: LoadedCase): boolean {
  return kind === "validation" && liesIn("optional/format", file);
}

/**
 * Indexes the schemas of a case in one dialect, with the remotes that it needs. If the case cannot
 * be sent, `refusal` is the outcome of all its tests.
 */
export function prepareUnit(
  unit: Unit,
  identity: Identity,
  { remotes }: Suite,
): ReturnType<typeof withRemotes> & { refusal?: Outcome } {
  const documents = withRemotes(unit.case, unit.dialect, remotes);
  const needsRemotes = !remotes && unit.case.kind === "validation" &&
    absentDocuments(documents.index).some((uri) => uri.startsWith(REMOTES_URI));
  if (needsRemotes) {
    const reason = `the case refers to ${REMOTES_URI}. Name the folder of remotes with --remotes.`;
    return { ...documents, refusal: notRun(reason) };
  }
  const lacked = findUndeclaredDialect(documents.index, identity);
  if (lacked === undefined) return documents;
  const message = `The case needs ${lacked}, which the adapter does not declare.`;
  return { ...documents, refusal: { kind: "skipped", message } };
}

/** Runs one case in one dialect, and judges each selected check exactly once. */
export async function runUnit(
  unit: Unit,
  implementation: Implementation,
  suite: Suite,
): Promise<Judged[]> {
  const { options } = suite;
  const { description, schema, kind } = unit.case;
  const { index, externalSchemas, refusal } = prepareUnit(unit, implementation, suite);

  /** Sends some tests to the implementation in one request, and judges each of their checks. */
  async function runTests(
    tests: readonly LoadedTest[],
    job: Pick<Job, "schema" | "output" | "assertFormats">,
  ): Promise<Judged[]> {
    if (tests.length === 0) return [];
    const outcomes = refusal ? tests.map(() => refusal) : await implementation.run({
      ...job,
      description,
      dialect: implementation.dialects.find((uri) => findDialectByUri(uri) === unit.dialect)!,
      externalSchemas,
      tests: tests.map((test) =>
        withSlot({ description: test.description }, "instance", [test, "instance"])
      ),
    });
    const judged: Judged[] = [];
    tests.forEach((test, i) => {
      for (const check of test.checks) {
        const item = { case: unit.case, dialect: unit.dialect, test, check };
        judged.push(judgeItem(item, outcomes[i]!, index, options.valuesOnly));
      }
    });
    return judged;
  }

  /**
   * Runs annotation tests for their validity alone. Those with no required validity are skipped.
   */
  async function runForValidity(): Promise<Judged[]> {
    const { toValidityTest } = await import("./required_validity.ts");
    const settled: LoadedTest[] = [];
    const skipped: Judged[] = [];
    for (
      const { test, skipReason } of unit.tests.map((test) =>
        toValidityTest(index, test, unit.case.file)
      )
    ) {
      if (skipReason === undefined) {
        settled.push(test);
        continue;
      }
      const item = { case: unit.case, dialect: unit.dialect, test, check: test.checks[0]! };
      skipped.push(judgeItem(item, { kind: "skipped", message: skipReason }, index));
    }
    const answered = await runTests(settled, { schema, output: "flag" });
    return [...answered, ...skipped].sort((a, b) => a.test.number - b.test.number);
  }

  const judged = options.validityOnly && kind === "annotation"
    ? await runForValidity()
    : await runTests(unit.tests, {
      schema,
      output: kind === "annotation" ? "annotations" : "flag",
      assertFormats: assertsFormats(unit.case),
    });
  if (!options.checkSchemas) return judged;
  const metaSchema = { $ref: index.root.metaSchema ?? unit.dialect.uri };
  return [
    ...judged,
    ...await runTests([schemaTest(unit.case)], { schema: metaSchema, output: "flag" }),
  ];
}
