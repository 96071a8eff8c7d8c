import { describeType, type Json, member } from "../../json/json.ts";
import { list, quote } from "../../system/text.ts";
import { describeProperty, type FileUnderCheck, type ShapeFault } from "../file_shape.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { intendedProperty, isUnknownProperty } from "./unknown_property.ts";

const FILE_HINT = 'A test file looks like { "description": "…", "suite": [ … ] }.';

/** Whether a file holds one case, without the object and the list around it. */
export function isBareCase(value: Json | undefined): boolean {
  const has = (name: string): boolean => member(value, name) !== undefined;
  return has("schema") && has("tests") && !has("suite");
}

function wrongType({ path, value, rules }: ShapeFault): RuleFinding[] {
  const name = path.at(-1);
  if (name === "expected" && Array.isArray(value)) return [];
  if (name === undefined) {
    return [{ path, message: `The file holds ${describeType(value)}.`, hint: FILE_HINT }];
  }
  const wanted = list(
    [rules.type].flat().map((type) => `${/^[aeiou]/.test(String(type)) ? "an" : "a"} ${type}`),
    "or",
  );
  const holder = path.length > 1 ? `"${path.at(-2)}"` : "the file";
  const subject = /^\d+$/.test(name) ? `Each item of ${holder}` : quote(name);
  const hint = name === "compatibility"
    ? 'Write it in quotes, such as "7" or "<=2019".'
    : String(rules.description ?? `Write ${wanted}.`);
  return [{
    path,
    message: `${subject} must be ${wanted}, but this is ${describeType(value)}.`,
    hint,
  }];
}

function missing({ path, value, rules }: ShapeFault, misspelt: ReadonlySet<string>): RuleFinding[] {
  const names = (rules.required as string[]).filter((name) =>
    member(value, name) === undefined && !misspelt.has([...path, name].join("/"))
  );
  if (names.length === 0) return [];
  const hint = names.join() === "expected"
    ? "Add it, or have it filled in by running: annotation-tests record"
    : names.includes("suite")
    ? FILE_HINT
    : `Add ${list(names.map(quote))}. ${describeProperty(rules, names[0]!)}`;
  return [{
    path,
    message: `This ${String(rules.title).toLowerCase()} has no ${list(names.map(quote), "or")}.`,
    hint,
  }];
}

function describe(fault: ShapeFault, misspelt: ReadonlySet<string>): RuleFinding[] {
  const { keyword, path, isName } = fault;
  if (keyword === "type") return wrongType(fault);
  if (keyword === "required") return missing(fault, misspelt);
  // The other keywords of the meta-schemas have rules of their own, except within `specification`.
  if (!/^(minProperties|pattern)$/.test(keyword) || !path.includes("specification")) return [];
  return [{
    path,
    at: isName ? "key" : undefined,
    message: isName
      ? `${quote(path.at(-1)!)} is not a document that "specification" can cite.`
      : "This entry cites nothing.",
    hint:
      'Write an entry like { "core": "10.3.2" }, with core, validation, ecma262, perl5, rfcN, isoN or quote.',
  }];
}

export const shape: Rule<FileUnderCheck> = {
  name: "shape",
  severity: "error",
  check({ source, faults }) {
    if (isBareCase(source.value)) {
      return [{
        path: [],
        message: "The file holds a case, not a list of cases.",
        hint: FILE_HINT,
      }];
    }
    const misspelt = new Set(
      faults.filter(isUnknownProperty).map((fault) =>
        [...fault.path.slice(0, -1), intendedProperty(source, fault)].join("/")
      ),
    );
    return faults.flatMap((fault) => describe(fault, misspelt));
  },
};
