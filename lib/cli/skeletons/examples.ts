// For a language without a skeleton, the program in adapters/ that is most like it.

import { fileURLToPath } from "node:url";

/** Languages go by their names and their files' extensions. The last example is the default. */
export const EXAMPLES = [
  {
    file: "adapters/networknt/Adapter.java",
    languages: "java kotlin kt scala groovy c# cs csharp",
  },
  { file: "adapters/kaptinlin/adapter.go", languages: "go golang rust rs c c++ cpp cc zig swift" },
  { file: "adapters/sourcemeta/adapter.ts", languages: "javascript js mjs shell bash sh" },
  { file: "adapters/jschon/adapter.py", languages: "ruby rb php perl pl lua elixir ex julia jl" },
] as const;

function exampleFor(language: string): string | undefined {
  return EXAMPLES.find(({ languages }) => languages.split(" ").includes(language.toLowerCase()))
    ?.file;
}

export function isKnownLanguage(language: string): boolean {
  return exampleFor(language) !== undefined;
}

/** A sentence that says where to start. */
export function nearestExample(language: string): string {
  const file = exampleFor(language) ?? EXAMPLES.at(-1)!.file;
  const isClone = /^file:.*\.ts$/.test(import.meta.url);
  const where = isClone
    ? fileURLToPath(import.meta.resolve(`../../../${file}`))
    : `${file} in this project's repository`;
  return `The nearest complete program is ${where}, and docs/adapters.md has the protocol.`;
}
