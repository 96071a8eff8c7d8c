// Baseline: makes the Hyperjump calls that a run makes, and compares nothing.

import { AnnotationsPlugin } from "@hyperjump/json-schema/experimental";
import { dialectsIn, parseCompatibility } from "../../lib/format/compatibility.ts";
import type { TestFile } from "../../lib/format/types.generated.ts";

type Hyperjump = typeof import("@hyperjump/json-schema");

/** Like the adapter, it loads only the dialects that it uses. */
const MODULES: Readonly<Record<number, () => Promise<Hyperjump>>> = {
  4: () => import("@hyperjump/json-schema/draft-04"),
  6: () => import("@hyperjump/json-schema/draft-06"),
  7: () => import("@hyperjump/json-schema/draft-07"),
  2019: () => import("@hyperjump/json-schema/draft-2019-09"),
  2020: () => import("@hyperjump/json-schema/draft-2020-12"),
  9999: () => import("@hyperjump/json-schema"),
};
const loaded: Record<number, Hyperjump> = {};

const URI = "https://example.invalid/schema";
const [folder] = Deno.args as [string];
let annotations = 0;
for (const { name } of Deno.readDirSync(folder)) {
  const { suite }: TestFile = JSON.parse(Deno.readTextFileSync(`${folder}/${name}`));
  for (const { compatibility, schema, tests } of suite) {
    for (const { release, uri } of dialectsIn(parseCompatibility(compatibility)!)) {
      if (release === 3) continue;
      // The official suite has a case whose own `$schema` is 2020-12 in every dialect.
      loaded[2020] ??= await MODULES[2020]!();
      const { registerSchema, unregisterSchema, validate } = loaded[release] ??=
        await MODULES[release]!();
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
