import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseValue } from "../../json/parse_value.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

const ROOT = new URL("../../../", import.meta.url);

/** The bundled suite's files, and whether all of them exist. */
interface Bundle {
  names: ReadonlySet<string>;
  isWhole: boolean;
}

/**
 * Reads the bundle as text, since importing it fails once a file is gone. Nothing unless `root` is
 * a clone of this project: an installed or copied program lies in someone else's repository.
 */
function readBundle(root: string): Bundle | undefined {
  const generated = join(root, "lib/format/bundled_suite.generated.ts");
  try {
    if (![generated, join(root, "scripts/generate.ts")].every(existsSync)) return undefined;
    const imports = readFileSync(generated, "utf8").matchAll(
      /"\.\.\/\.\.\/annotations\/tests\/.*?"/g,
    );
    const paths: string[] = [...imports].map(([literal]) =>
      parseValue<string>(literal).slice("../../".length)
    );
    return { names: new Set(paths), isWhole: paths.every((path) => existsSync(join(root, path))) };
  } catch {
    // Deno may be allowed to read the tests alone.
    return undefined;
  }
}

let bundle: Bundle | undefined;

export const notBundled: Rule<FileUnderCheck> = {
  name: "not-bundled",
  severity: "error",
  *check({ source }) {
    if (ROOT.protocol !== "file:") return;
    const root = fileURLToPath(ROOT);
    const name = relative(root, resolve(source.file)).replaceAll(sep, "/");
    if (!name.startsWith("annotations/tests/") || isAbsolute(name)) return;
    // Under --watch, the bundle may have been written again since the last look.
    if (!bundle?.isWhole || !bundle.names.has(name)) bundle = readBundle(root);
    if (!bundle || (bundle.isWhole && bundle.names.has(name))) return;
    const message = bundle.isWhole
      ? "This file of the suite is missing from the bundle, so a run without paths would leave it out."
      : "The bundle lists a file that the suite no longer has, so it cannot be loaded.";
    yield { path: [], message, hint: "Run: deno task generate" };
  },
};
