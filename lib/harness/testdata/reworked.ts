import { hyperjump } from "../../adapters/hyperjump/adapter.ts";
import type { Adapter, Annotation } from "../adapter.ts";

/** Hyperjump, with its annotations changed. */
export function reworked(change: (annotations: Annotation[]) => Annotation[]): Adapter {
  return {
    ...hyperjump,
    async compile(input) {
      const evaluator = await hyperjump.compile(input);
      return {
        async evaluate(instance) {
          const { valid, annotations = [] } = await evaluator.evaluate(instance);
          return { valid, annotations: change(annotations) };
        },
      };
    },
  };
}
