// Implementations in repositories of the usual shapes. Each knows only the root's title.

import assert from "node:assert/strict";
import type { Machine } from "./machine.ts";

type Files = Record<string, string | object>;

const ADAPTER = `export default {
  name: "titles",
  dialects: ["https://json-schema.org/draft/2020-12/schema"],
  compile: ({ schema }) => ({ evaluate: () => ({ valid: true, output: evaluate(schema) }) }),
};`;

const ENGINE = `export interface Schema { title?: string }
export enum Keyword { Title = "title" }
export function evaluate(schema: Schema) {
  const annotations = { [Keyword.Title]: schema.title };
  return { valid: true, evaluationPath: root, instanceLocation: root, annotations };
}`;

/** An installed package with the name of one that this project uses too. */
const PACKAGE: Files = {
  "node_modules/shlex/package.json": { name: "shlex", version: "0.0.1", main: "main.js" },
  "node_modules/shlex/main.js": 'exports.root = "";',
};

export const NODE_REPOSITORY: Files = {
  "package.json": `\ufeff{ "name": "titles", "dependencies": { "shlex": "0.0.1" },
    "imports": { "#src/*": "./src/*" } }`,
  "tsconfig.json": '{ "extends": "./tsconfig.base.json", /* a comment */ }',
  "tsconfig.base.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  ...PACKAGE,
  "src/index.ts": 'export { evaluate, Schema } from "./engine";',
  "src/engine/index.ts": `import { root } from "@/root";\n${ENGINE}`,
  "src/root.ts": 'export { root } from "#src/from_package.js";',
  "src/from_package.ts": 'import "../package.json";\nexport { root } from "shlex";',
  "test/adapter.ts": `import { evaluate } from "../src/index.js";\n${ADAPTER}`,
};

export const DENO_REPOSITORY: Files = {
  "deno.jsonc": '{ "imports": { "@/": "./src/" } /* a comment */ }',
  "package.json": { dependencies: { shlex: "0.0.1" } },
  ...PACKAGE,
  "src/mod.ts": `import { root } from "shlex";\n${ENGINE}`,
  "test/adapter.ts": `import { evaluate } from "@/mod.ts";\n${ADAPTER}`,
};

/** Connects the repository from inside and from outside, and checks that it is left as it was. */
export async function assertConnects(
  { run, attempt, write }: Machine,
  folder: string,
  files: Files,
): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    write(`${folder}/${name}`, typeof content === "string" ? content : JSON.stringify(content));
  }
  const listing = (): Promise<string> => run(`find ${folder} -type f | sort | xargs cksum`);
  const before = await listing();
  const right = await run(
    `cd ${folder}; annotation-tests --adapter test/adapter.ts ../annotations`,
  );
  assert.match(right, /titles: 1 passed, 0 failed/);
  const wrong = await attempt(`annotation-tests --adapter ${folder}/test/adapter.ts wrong.json`);
  assert.match(wrong.stdout, /titles: 0 passed, 1 failed/, wrong.stderr);
  assert.equal(await listing(), before);
}
