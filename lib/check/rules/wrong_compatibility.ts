import { compatibilityOf, unifiedCompatibilityOf } from "../../format/compatibility.ts";
import { type Dialect, DIALECTS } from "../../format/dialects.ts";
import { claimedReleases } from "../../harness/layout.ts";
import type { Assessment } from "../assessed_case.ts";
import type { CaseModel } from "../case_model.ts";
import {
  departure,
  type Fit,
  homeOf,
  ignoredKeyword,
  type Obstacle,
  prematureAnnotation,
  runAround,
} from "../dialect_fit.ts";
import type { Finding, Rule } from "../rule.ts";
import { draftName, listDrafts } from "../wording.ts";

const dialectOf = ({ dialectCase }: Assessment): Dialect => dialectCase.dialect;

/** The `compatibility` for those of `assessments` in which the case means what it does at `home`. */
function rightValue(home: Assessment, assessments: readonly Assessment[]): string | undefined {
  const fitting = assessments.filter((other) => other === home || !departure(other, home))
    .map(dialectOf);
  return home.dialectCase.layout === "unified"
    ? unifiedCompatibilityOf(fitting)
    : compatibilityOf(runAround(dialectOf(home), (dialect) => fitting.includes(dialect)));
}

function finding(
  { value, path, source }: CaseModel,
  misfits: readonly Dialect[],
  obstacle: Obstacle,
  right: string | undefined,
): Finding {
  const isStated = value.compatibility !== undefined;
  const claim = isStated ? '"compatibility" includes' : 'Without "compatibility", the case runs in';
  return {
    path: [...path, isStated ? "compatibility" : "description"],
    message: `${claim} ${listDrafts(misfits)}, where the case does not work as written. ` +
      `On line ${source.lineAt(obstacle.path)}: ${obstacle.message} The right value is "${right}".`,
    hint: `Write "compatibility": "${right}", or change the case so that it means the same in ` +
      "each draft. To show that a keyword is ignored, include only drafts that ignore it.",
  };
}

/** The finding on a case that fits none of the dialects that it claims, but fits others. */
function astray({ home, assess }: Fit): Finding | undefined {
  const { dialectCase, findings } = home;
  const { model } = dialectCase;
  const obstacle = prematureAnnotation(dialectCase) ??
    (findings.length > 0 ? ignoredKeyword(dialectCase) : undefined);
  if (!obstacle) return undefined;
  const others = DIALECTS.filter((dialect) => !model.claimed.includes(dialect))
    .map((dialect) => assess(model, dialect));
  const flawless = others.filter(({ dialectCase, findings }) =>
    findings.length === 0 && !ignoredKeyword(dialectCase) && !prematureAnnotation(dialectCase)
  );
  if (flawless.length === 0) return undefined;
  const right = rightValue(homeOf(flawless), others);
  return { ...finding(model, model.claimed, obstacle, right), explainsAll: true };
}

/** The finding on a `compatibility` that leaves out the dialect in which its case is run. */
function againstFolder({ layout, path, value }: CaseModel, folder: Dialect): Finding[] {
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

export const wrongCompatibility: Rule<Fit> = {
  name: "wrong-compatibility",
  severity: "error",
  check(fit) {
    const { home, assessments } = fit;
    const { model, dialect } = home.dialectCase;
    if (model.folder) return againstFolder(model, model.folder);
    const elsewhere = astray(fit);
    if (elsewhere) return [elsewhere];
    const misfits = assessments.filter((other) => other !== home && departure(other, home));
    if (misfits.length === 0) return [];
    const nearest = misfits.findLast((other) => dialectOf(other).release < dialect.release) ??
      misfits[0]!;
    const right = rightValue(home, assessments);
    return [finding(model, misfits.map(dialectOf), departure(nearest, home)!, right)];
  },
};
