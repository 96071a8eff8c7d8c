// Baseline: makes the Hyperjump calls that a run makes, and compares nothing.

import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema";
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import "@hyperjump/json-schema/draft-2020-12";
import { AnnotationsPlugin } from "@hyperjump/json-schema/experimental";
import { dialectsIn, parseCompatibility } from "../../lib/format/compatibility.ts";
import type { TestFile } from "../../lib/format/types.generated.ts";

const URI = "https://example.invalid/schema";
const [folder] = Deno.args as [string];
let annotations = 0;
for (const { name } of Deno.readDirSync(folder)) {
  const { suite }: TestFile = JSON.parse(Deno.readTextFileSync(`${folder}/${name}`));
  for (const { compatibility, schema, tests } of suite) {
    for (const { release, uri } of dialectsIn(parseCompatibility(compatibility)!)) {
      if (release === 3) continue;
      registerSchema(schema, URI, uri);
      const validator = await validate(URI);
      for (const { instance } of tests) {
        const plugin = new AnnotationsPlugin();
        validator(instance, { plugins: [plugin] });
        annotations += plugin.annotations.length;
      }
      unregisterSchema(URI);
    }
  }
}
if (annotations === 0) Deno.exit(1);
