import { CASES_PATH } from "../../harness/layout.ts";
import { changeChildren, replace } from "../../json/edits.ts";
import { isObject, type Path, valueAt } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import type { Source } from "../../json/source.ts";
import { quote } from "../../system/text.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import { itemPaths } from "../parts.ts";
import type { Rule, RuleFinding } from "../rule.ts";

const NUMBERED_DOCUMENT = /^(core|validation|ecma262|(rfc|iso)\d+)$/;
const SECTION_NUMBER = /^[\da-z]+(\.[\da-z]+)*$/i;

function* checkSections(source: Source, path: Path): Generator<RuleFinding> {
  const entry = valueAt(source.value, path);
  for (const [document, section] of Object.entries(isObject(entry) ? entry : {})) {
    if (!NUMBERED_DOCUMENT.test(document) || typeof section !== "string") continue;
    if (SECTION_NUMBER.test(section)) continue;
    const [, bare] = /^\s*(?:section|§)?\s*(\d+(?:\.\d+)*)\.?\s*$/i.exec(section) ?? [];
    yield {
      path: [...path, document],
      message: `${quote(section)} is not a section number.`,
      hint: `Write the number alone, such as "${bare ?? "10.3.2"}". Words can go in "quote".`,
      fix: bare ? replace(source.nodeAt([...path, document]), `"${bare}"`) : undefined,
    };
  }
}

export const specificationEntry: Rule<FileUnderCheck> = {
  name: "specification-entry",
  severity: "error",
  layouts: ["validation", "unified"],
  *check({ source, layout }) {
    for (const casePath of itemPaths(source, CASES_PATH[layout])) {
      const list = [...casePath, "specification"];
      const paths = itemPaths(source, list);
      const entries = paths.map((path) => valueAt(source.value, path));
      for (const [i, path] of paths.entries()) {
        yield* checkSections(source, path);
        if (entries.findIndex((entry) => jsonEqual(entry, entries[i])) === i) continue;
        yield {
          path,
          message: '"specification" already has this entry.',
          hint: "Remove it.",
          fix: changeChildren(source, source.nodeAt(list), { remove: [source.nodeAt(path)] }),
        };
      }
    }
  },
};
