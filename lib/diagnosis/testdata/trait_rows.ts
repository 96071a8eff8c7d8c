// The rows that docs/traits.md must have for each trait.

import { KEYWORDS } from "../../locations/keywords.ts";
import { AWKWARD_NAMES, SHAPES, URI_FORMS } from "../traits/arguments.ts";
import { TRAITS } from "../traits/table.ts";

/** The sets of arguments that the page lists once, each with its name there. */
export const ARGUMENTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["KEYWORD", KEYWORDS.map(({ name }) => name)],
  ["SHAPE", SHAPES],
  ["FORM", URI_FORMS.map(([form]) => form)],
  ["NAME", AWKWARD_NAMES.map(([flaw]) => flaw)],
]);

export function describeTrait(name: string): string[] {
  const { parts, says } = TRAITS.get(name)!;
  const placeholders = parts.map((values) =>
    values ? [...ARGUMENTS].find(([, all]) => all.join() === values.join())?.[0] : "TEXT"
  );
  const isTwin = placeholders[0] !== undefined && placeholders[0] === placeholders[1];
  const forms = placeholders.includes(undefined)
    ? parts[0]!
    : [placeholders.map((text, i) => isTwin ? `${text}${i + 1}` : text).join("/")];
  return forms.map((form) => `| \`${`${name} ${form}`.trim()}\` | ${says([form])} |`);
}
