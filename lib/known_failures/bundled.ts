// Recognises the cases of the bundled suite wherever they are read from: the program itself, a
// checkout or a copy.

import { resolve, sep } from "node:path";
import { SUITE_TEXTS } from "../format/bundled_suite.generated.ts";
import { parseValue } from "../json/parse_value.ts";
import { groupBy } from "../system/group_by.ts";
import type { TestFile } from "../format/types.generated.ts";
import type { LoadedCase } from "../harness/load.ts";

/** A bundled file's name without `optional/`. A case keeps that name when it becomes optional. */
export function withoutOptional(name: string): string {
  return name.replace(/^optional\//, "");
}

/** An absolute path with forward slashes. */
export function absolutePath(file: string): string {
  return resolve(file).replaceAll(sep, "/");
}

const namesByPath = groupBy(Object.keys(SUITE_TEXTS), withoutOptional);
const namesakes = new Map<string, string[]>();
const descriptions = new Map<string, ReadonlySet<string>>();

/** The bundled files whose names end the path of `file`, the one that matches most of it first. */
export function bundledNamesakes(file: string): string[] {
  if (!namesakes.has(file)) {
    const path = absolutePath(file);
    const steps = path.split("/");
    const names = steps.flatMap((_, i) => namesByPath.get(steps.slice(i).join("/")) ?? []);
    const match = (name: string): number => path.endsWith(`/${name}`) ? name.length : 0;
    namesakes.set(file, names.sort((a, b) => match(b) - match(a)));
  }
  return namesakes.get(file)!;
}

function hasCase(name: string, description: string): boolean {
  if (!descriptions.has(name)) {
    const { suite } = parseValue<TestFile>(SUITE_TEXTS[name]!);
    descriptions.set(name, new Set(suite.map((testCase) => testCase.description)));
  }
  return descriptions.get(name)!.has(description);
}

/** The name of the bundled file that has this case, going by file name and description. */
export function findBundledFile({ file, description, kind }: LoadedCase): string | undefined {
  if (kind !== "annotation") return undefined;
  return bundledNamesakes(file).find((name) => hasCase(name, description));
}
