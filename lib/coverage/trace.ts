// Watches the reference evaluate an instance, and keeps what it throws away: every subschema that
// it applied, and every annotation that any of them produced.

import { type EvaluationPlugin, interpret } from "@hyperjump/json-schema/experimental";
import { fromJs, uri, value } from "@hyperjump/json-schema/instance/experimental";
import { keywordAt, translate } from "../adapters/hyperjump/adapter.ts";
import type { Compiled } from "../adapters/hyperjump/compile.ts";
import type { Json } from "../format/json.ts";
import type { Annotation } from "../harness/adapter.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";

/** One subschema applied to one value. Up to draft 7, a `$ref` is replaced by its target. */
export interface Visit {
  schemaLocation: string;
  /** Nothing in a meta-schema, which is no part of the case. */
  place: Subschema | undefined;
  /** For a property's name, the location of its value. */
  instanceLocation: string;
  instance: Json;
  valid: boolean;
  /** The keyword of `parent` that applied it; empty for the root. */
  by: string;
  parent: Visit | undefined;
  /** All that this use of the keyword applied, this one included. */
  peers: readonly Visit[];
  /** The visits from the root to this one. */
  trail: readonly Visit[];
}

export interface Traced extends Annotation {
  schemaLocation: string;
  visit: Visit;
}

export interface Trace {
  valid: boolean;
  /** In the order in which they began. */
  visits: readonly Visit[];
  /** Every annotation that was produced. */
  produced: readonly Traced[];
  /** Those that the reference reports. */
  kept: readonly Traced[];
}

/** Whether the annotations of a visit reach the result. */
export function counts({ trail }: Visit): boolean {
  return trail.every(({ valid, by }) => valid && by !== "propertyNames");
}

export function traceOf({ compiled, configured }: Compiled, index: SchemaIndex, of: Json): Trace {
  const visits: Visit[] = [];
  const produced: Traced[] = [];
  const open: Visit[] = [];
  const uses: { by: string; peers: Visit[] }[] = [{ by: "", peers: [] }];
  const plugin: EvaluationPlugin = {
    beforeSchema(schemaLocation, node) {
      const parent = open.at(-1);
      const trail = [...open];
      const { by, peers } = uses.at(-1)!;
      const visit: Visit = {
        schemaLocation,
        place: index.resolve(schemaLocation),
        instanceLocation: node.pointer.replace(/^\*/, ""),
        instance: value<Json>(node),
        valid: true,
        by,
        parent,
        peers,
        trail,
      };
      for (const list of [visits, open, peers, trail]) list.push(visit);
    },
    beforeKeyword([, location]) {
      uses.push({ by: keywordAt(location), peers: [] });
    },
    afterKeyword([, absoluteKeywordLocation, compiledValue], node, context, _valid, _, keyword) {
      uses.pop();
      const annotation = keyword.annotation?.(compiledValue, node, context);
      if (annotation === undefined) return;
      const visit = open.at(-1)!;
      const { instanceLocation, schemaLocation } = visit;
      const unit = { absoluteKeywordLocation, instanceLocation: uri(node), annotation };
      produced.push({ ...translate(unit), instanceLocation, schemaLocation, visit });
    },
    afterSchema(_location, _node, _context, valid) {
      open.pop()!.valid = valid;
    },
  };
  const { valid } = configured(() => interpret(compiled, fromJs(of), { plugins: [plugin] }));
  return { valid, visits, produced, kept: produced.filter(({ visit }) => counts(visit)) };
}
