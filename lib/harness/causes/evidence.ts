import type { Dialect } from "../../format/dialects.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { CannotEvaluate, evaluate, type Trace } from "../../reference/mod.ts";
import type { Evidence, Item } from "../judge.ts";
import { assertsFormats, isSchemaTest } from "../run_unit.ts";
import type { LoadedCase, LoadedTest } from "../load.ts";
import { type Remotes, withRemotes } from "../remotes.ts";

interface Traces {
  index: SchemaIndex;
  byTest: Map<LoadedTest, Evidence>;
}

/** Gives the reference's view of an item. */
export type EvidenceSource = (item: Item) => Evidence;

function traceOf(item: Item, index: SchemaIndex): Trace | undefined {
  if (isSchemaTest(item)) return undefined;
  try {
    const assertFormats = assertsFormats(item.case) || undefined;
    return evaluate(index, [item.test, "instance"], { assertFormats });
  } catch (error) {
    if (error instanceof CannotEvaluate) return undefined;
    throw error;
  }
}

/** Traces are large, so the source remembers only those of the case that it was last asked about. */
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
    if (!byTest.has(item.test)) byTest.set(item.test, { index, trace: traceOf(item, index) });
    return byTest.get(item.test)!;
  };
}
