// Writes the generated files. With --check, only says which ones are stale.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFiles } from "../lib/json/files.ts";
import { statIfPresent } from "../lib/system/files.ts";
import { commandsPage } from "./commands_page.ts";
import { schemaTypes } from "./schema_types.ts";

const ROOT = join(import.meta.dirname!, "..");
const NOTICE = "Written by `deno task generate`. Do not edit.";
const CODE_BANNER = `// ${NOTICE}\n// deno-fmt-ignore-file\n\n`;

/** The source of the module that imports each file of the bundled suite as text. */
function bundledSuite(): string {
  const names = findFiles([join(ROOT, "annotations/tests")]).map(({ name }) => name);
  const imports = names.map((name, i) =>
    `import file${i} from ${
      JSON.stringify(`../../annotations/tests/${name}`)
    } with { type: "text" };\n`
  );
  const entries = names.map((name, i) => `  ${JSON.stringify(name)}: file${i},\n`);
  return `${imports.join("")}\nexport const SUITE_TEXTS: Readonly<Record<string, string>> = {\n${
    entries.join("")
  }};\n`;
}

const outputs: Record<string, string> = {
  "lib/format/bundled_suite.generated.ts": CODE_BANNER + bundledSuite(),
  "lib/format/types.generated.ts": CODE_BANNER + await schemaTypes(join(ROOT, "schemas")),
  "docs/commands.md": `<!-- ${NOTICE} -->\n\n${await commandsPage()}`,
};

for (const [name, text] of Object.entries(outputs)) {
  const path = join(ROOT, name);
  if (statIfPresent(path) && readFileSync(path, "utf8") === text) continue;
  if (Deno.args.includes("--check")) {
    console.error(`${name} is stale. Run: deno task generate`);
    Deno.exitCode = 1;
  } else {
    writeFileSync(path, text);
    console.error(`Wrote ${name}`);
  }
}
