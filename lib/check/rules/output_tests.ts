import { LATEST } from "../../format/dialects.ts";
import { isObject, isSchema, valueAt } from "../../json/json.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { schemaViolations } from "../../meta_validation/mod.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import { itemPaths } from "../parts.ts";
import type { Rule } from "../rule.ts";
import { describeViolations } from "./invalid_schema.ts";

/** Turning this rule on also applies the other rules to output tests, which are otherwise skipped. */
export const outputTests: Rule<FileUnderCheck> = {
  name: "output-tests",
  severity: "error",
  *check({ source, isOutput }) {
    if (!isOutput) return;
    for (
      const test of itemPaths(source, []).flatMap((path) => itemPaths(source, [...path, "tests"]))
    ) {
      const output = valueAt(source.value, [...test, "output"]);
      if (!isObject(output)) continue;
      if (Object.keys(output).length === 0) {
        yield {
          path: [...test, "output"],
          message: '"output" is empty, so the test checks nothing.',
          hint: 'Add a schema for an output format, such as "basic".',
        };
      }
      for (const [format, schema] of Object.entries(output)) {
        if (!isSchema(schema)) continue;
        for (
          const { violation, ...text } of describeViolations(
            schemaViolations(new SchemaIndex({ schema }, LATEST)),
          )
        ) {
          yield { ...text, path: [...test, "output", format, ...violation.path] };
        }
      }
    }
  },
};
