import { formatDialectRange, formatUnifiedRange } from "../../format/compatibility.ts";
import { type Dialect, DIALECTS } from "../../format/dialects.ts";
import { claimedReleases } from "../../harness/layout.ts";
import type { Assessment } from "../assessed_case.ts";
import type { CaseModel } from "../case_model.ts";
import {
  type CaseInDialects,
  findBestDialect,
  findDialectRange,
  findIncompatibility,
  ignoredKeyword,
  type Incompatibility,
  prematureAnnotation,
} from "../dialect_fit.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { draftName, listDrafts } from "../wording.ts";

const dialectOf = ({ dialectCase }: Assessment): Dialect => dialectCase.dialect;

/** The `compatibility` that selects the dialects in which the case works as it does in `home`. */
function suggestCompatibility(
  home: Assessment,
  assessments: readonly Assessment[],
): string | undefined {
  const fitting = assessments.filter((other) => other === home || !findIncompatibility(other, home))
    .map(dialectOf);
  return home.dialectCase.layout === "unified"
    ? formatUnifiedRange(fitting)
    : formatDialectRange(findDialectRange(dialectOf(home), (dialect) => fitting.includes(dialect)));
}

function finding(
  { value, path, source }: CaseModel,
  failingDialects: readonly Dialect[],
  incompatibility: Incompatibility,
  right: string | undefined,
): RuleFinding {
  const isStated = value.compatibility !== undefined;
  const claim = isStated ? '"compatibility" includes' : 'Without "compatibility", the case runs in';
  return {
    path: [...path, isStated ? "compatibility" : "description"],
    message: `${claim} ${listDrafts(failingDialects)}, where the case does not work as written. ` +
      `On line ${
        source.lineAt(incompatibility.path)
      }: ${incompatibility.message} The right value is "${right}".`,
    hint: `Write "compatibility": "${right}", or change the case so that it means the same in ` +
      "each draft. To show that a keyword is ignored, include only drafts that ignore it.",
  };
}

/** Reports a case that works in none of its own dialects, but does work in others. */
function checkUnclaimedDialects({ home, assess }: CaseInDialects): RuleFinding | undefined {
  const { dialectCase, findings } = home;
  const { model } = dialectCase;
  const incompatibility = prematureAnnotation(dialectCase) ??
    (findings.length > 0 ? ignoredKeyword(dialectCase) : undefined);
  if (!incompatibility) return undefined;
  const others = DIALECTS.filter((dialect) => !model.claimed.includes(dialect))
    .map((dialect) => assess(model, dialect));
  const suitable = others.filter(({ dialectCase, findings }) =>
    findings.length === 0 && !ignoredKeyword(dialectCase) && !prematureAnnotation(dialectCase)
  );
  if (suitable.length === 0) return undefined;
  const right = suggestCompatibility(findBestDialect(suitable), others);
  return { ...finding(model, model.claimed, incompatibility, right), explainsAll: true };
}

/** Reports a `compatibility` that leaves out the dialect of the case's folder. */
function checkAgainstFolder({ layout, path, value }: CaseModel, folder: Dialect): RuleFinding[] {
  const releases = claimedReleases(layout, value.compatibility);
  if (!releases?.length || releases.includes(folder.release)) return [];
  return [{
    path: [...path, "compatibility"],
    message: `"compatibility" leaves out ${
      draftName(folder)
    }, but the folder makes the case run there.`,
    hint: "Remove it, or move the case to the folder of its dialect.",
  }];
}

export const wrongCompatibility: Rule<CaseInDialects> = {
  name: "wrong-compatibility",
  severity: "error",
  check(subject) {
    const { home, assessments } = subject;
    const { model, dialect } = home.dialectCase;
    if (model.folder) return checkAgainstFolder(model, model.folder);
    const elsewhere = checkUnclaimedDialects(subject);
    if (elsewhere) return [elsewhere];
    const failingDialects = assessments.filter((other) =>
      other !== home && findIncompatibility(other, home)
    );
    if (failingDialects.length === 0) return [];
    const nearest =
      failingDialects.findLast((other) => dialectOf(other).release < dialect.release) ??
        failingDialects[0]!;
    const right = suggestCompatibility(home, assessments);
    return [
      finding(model, failingDialects.map(dialectOf), findIncompatibility(nearest, home)!, right),
    ];
  },
};
