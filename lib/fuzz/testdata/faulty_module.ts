// A module adapter that is the reference, except that it drops annotations of null, and throws
// on `maxProperties`.

import { reference } from "../../adapters/reference.ts";
import type { Adapter } from "../../harness/adapter.ts";

export default {
  name: "faulty",
  version: "1.0",
  dialects: ["https://json-schema.org/draft/2020-12/schema"],
  compile(input) {
    if (JSON.stringify(input.schema).includes('"maxProperties":')) throw new Error("boom");
    return {
      async evaluate(instance) {
        const tests = [{ description: "", instance }];
        const [outcome] = await reference.run({
          ...input,
          description: "",
          tests,
          output: "annotations",
        });
        if (outcome!.kind !== "evaluated") throw new Error(outcome!.message);
        return {
          ...outcome!,
          annotations: outcome!.annotations.filter(({ value }) => value !== null),
        };
      },
    };
  },
} satisfies Adapter;
