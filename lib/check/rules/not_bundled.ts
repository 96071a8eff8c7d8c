import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileRule } from "../rule.ts";

const SUITE = new URL("../../../annotations/tests", import.meta.url);

/** Only the project's own suite is concerned. */
export const notBundled: FileRule = {
  name: "not-bundled",
  severity: "error",
  async check({ file }) {
    if (SUITE.protocol !== "file:") return [];
    const name = relative(fileURLToPath(SUITE), resolve(file)).replaceAll(sep, "/");
    if (name.startsWith("../") || isAbsolute(name)) return [];
    // The import fails when the bundle lists a file that has been moved or deleted.
    const bundle = await import("../../format/bundled_suite.generated.ts").catch(() => undefined);
    if (bundle && Object.hasOwn(bundle.SUITE_TEXTS, name)) return [];
    const message = bundle
      ? "This file of the suite is missing from the bundle, so a run without paths would leave it out."
      : "The bundle lists a file that the suite no longer has, so it cannot be loaded.";
    return [{ path: [], message, hint: "Run: deno task generate" }];
  },
};
