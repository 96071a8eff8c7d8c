import { findIntendedWord } from "../../system/suggest.ts";
import { quote } from "../../system/text.ts";
import type { Source } from "../../json/source.ts";
import { absentProperties, type FileUnderCheck, type ShapeFault } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

/** What neighbouring formats call the same things. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["title", "description"],
  ["data", "instance"],
  ["instance", "data"],
  ["tests", "suite"],
  ["instanceLocation", "location"],
  ["registry", "externalSchemas"],
  ["subjects", "tests"],
  ["cases", "suite"],
]);

export function isUnknownProperty({ keyword, rules }: ShapeFault): boolean {
  return keyword === "additionalProperties" && rules.additionalProperties === false;
}

/** The property that the author probably meant. */
export function intendedProperty(source: Source, fault: ShapeFault): string | undefined {
  const absent = absentProperties(source, fault, fault.path.slice(0, -1));
  const name = fault.path.at(-1)!;
  return absent.find((other) => other === SYNONYMS.get(name)) ?? findIntendedWord(name, absent);
}

export const unknownProperty: Rule<FileUnderCheck> = {
  name: "unknown-property",
  severity: "error",
  check: ({ source, layout, faults }) =>
    faults.filter(isUnknownProperty).map((fault) => {
      const intended = intendedProperty(source, fault);
      return {
        path: fault.path,
        at: "key",
        message: `Unknown property ${quote(fault.path.at(-1)!)}.${
          intended ? ` Did you mean "${intended}"?` : ""
        }`,
        hint: intended
          ? `Rename it to "${intended}".`
          : `Remove it, or move its text to "${
            layout === "annotation" ? "$comment" : "comment"
          }". Allowed here: ${Object.keys(fault.rules.properties!).join(", ")}.`,
      };
    }),
};
