import type { Dialect } from "../format/dialects.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  attempt,
  CannotEvaluate,
  evaluate,
  type EvaluateOptions,
  type Trace,
} from "../reference/mod.ts";
import type { Evidence, Item } from "../harness/judge.ts";
import { assertsFormats, isSchemaTest } from "../harness/run_unit.ts";
import type { LoadedCase, LoadedTest } from "../harness/load.ts";
import { type Remotes, withRemotes } from "../harness/remotes.ts";

interface Traces {
  index: SchemaIndex;
  byTest: Map<LoadedTest, Evidence>;
}

/** Returns the schema index and the reference's trace for an item of a run. */
export type EvidenceSource = (item: Item) => Evidence;

/** Working out traits takes time for each application, so a larger trace goes unused. */
const MAX_APPLICATIONS = 2_000;

/**
 * Evaluates a test with the reference. Returns nothing if it cannot, or if the trace is too long.
 */
export function tryTrace(
  index: SchemaIndex,
  test: LoadedTest,
  options: EvaluateOptions,
): Trace | undefined {
  const trace = attempt(() => evaluate(index, [test, "instance"], options));
  if (trace instanceof CannotEvaluate) return undefined;
  return trace.applications.length <= MAX_APPLICATIONS ? trace : undefined;
}

/**
 * Makes a function that evaluates items with the reference. Traces are large, so it caches only
 * those of the latest case.
 */
export function evidenceSource(remotes?: Remotes): EvidenceSource {
  let latest: LoadedCase | undefined;
  const byDialect = new Map<Dialect, Traces>();
  return (item) => {
    if (item.evidence) return item.evidence;
    if (item.case !== latest) byDialect.clear();
    latest = item.case;
    let traces = byDialect.get(item.dialect);
    if (!traces) {
      traces = { index: withRemotes(item.case, item.dialect, remotes).index, byTest: new Map() };
      byDialect.set(item.dialect, traces);
    }
    const { index, byTest } = traces;
    if (!byTest.has(item.test)) {
      const assertFormats = assertsFormats(item.case) || undefined;
      const trace = isSchemaTest(item) ? undefined : tryTrace(index, item.test, { assertFormats });
      byTest.set(item.test, { index, trace, validityOnly: !item.check.assertion });
    }
    return byTest.get(item.test)!;
  };
}
