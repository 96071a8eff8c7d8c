import { formatCompatibility, parseCompatibility, RELEASES } from "../../format/compatibility.ts";
import { findDialect } from "../../format/dialects.ts";
import { quote } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

const GRAMMAR =
  `Write constraints such as "7" (7 and later), "<=2019" or "=2020", joined by commas without spaces.`;

/** Translates a constraint from another notation, such as ">=draft7", into ours. */
function respell(constraint: string): string | undefined {
  const [, operator = "", name = ""] = /^\s*([<>=≥≤]*)\s*(.*?)\+?\s*$/s.exec(constraint)!;
  const release = findDialect(name)?.release ??
    (/^next$/i.test(name) ? RELEASES.at(-1) : Number(name));
  const at = RELEASES.indexOf(release!);
  const operators: Record<string, [prefix: string, offset: number]> = {
    "": ["", 0],
    ">=": ["", 0],
    "=>": ["", 0],
    "≥": ["", 0],
    ">": ["", 1],
    "<=": ["<=", 0],
    "=<": ["<=", 0],
    "≤": ["<=", 0],
    "<": ["<=", -1],
    "=": ["=", 0],
    "==": ["=", 0],
  };
  const [prefix, offset = 0] = operators[operator] ?? [];
  const meant = at < 0 ? undefined : RELEASES[at + offset];
  return prefix === undefined || meant === undefined ? undefined : `${prefix}${meant}`;
}

function suggestion(text: string): string | undefined {
  const [, from, to] = /^(\d+)\s*(?:-|\.\.|to)\s*(\d+)$/.exec(text) ?? [];
  const span = from && parseCompatibility(`${from},<=${to}`);
  if (span && span.min <= span.max) return formatCompatibility(span);
  const constraints = text.split(/\s*[,;]\s*|(?<=\w)\s+(?=[<>=\d])/).filter((part) =>
    part.trim() !== ""
  ).map(respell);
  return constraints.length > 0 && constraints.every((constraint) => constraint)
    ? constraints.join(",")
    : undefined;
}

export const compatibilitySyntax: Rule<CaseModel> = {
  name: "compatibility-syntax",
  severity: "error",
  *check({ path, value: { compatibility } }) {
    if (typeof compatibility !== "string" || parseCompatibility(compatibility)) return;
    const unknown = compatibility.split(",").map((part) => /^(?:<?=)?([1-9]\d*)$/.exec(part)?.[1])
      .find((digits) => digits && !RELEASES.includes(Number(digits)));
    const meant = suggestion(compatibility);
    yield {
      path: [...path, "compatibility"],
      message:
        (unknown
          ? `There is no release ${unknown}.`
          : `${quote(compatibility)} is not a valid compatibility string.`) +
        (meant ? ` Did you mean "${meant}"?` : ""),
      hint: compatibility.trim() === ""
        ? "Leave the property out to run the case in every release."
        : `${unknown ? "" : `${GRAMMAR} `}The releases are ${
          RELEASES.join(", ")
        } (the unreleased v1).`,
    };
  },
};
