import { compatibilityOf } from "../../format/compatibility.ts";
import { type Dialect, DIALECTS, listDialects } from "../../format/dialects.ts";
import type { CaseModel } from "../case_model.ts";
import { assessAll, type Assessment } from "../dialect_findings.ts";
import {
  type Cause,
  departure,
  homeOf,
  ignoredKeyword,
  prematureAnnotation,
  runAround,
} from "../dialect_fit.ts";
import type { Finding, Rule } from "../rule.ts";

/** A case in each dialect that it claims, and the one that suits it best. */
export interface Fit {
  home: Assessment;
  assessments: readonly Assessment[];
}

function fitting({ home, assessments }: Fit): Dialect[] {
  return runAround(
    home.reading.dialect,
    (dialect) =>
      assessments.some((one) => one.reading.dialect === dialect && !departure(one, home)),
  );
}

function finding(
  model: CaseModel,
  misfits: readonly Dialect[],
  cause: Cause,
  right: readonly Dialect[],
): Finding {
  const isStated = model.value.compatibility !== undefined;
  const value = compatibilityOf(right);
  const claim = isStated ? '"compatibility" claims' : 'Without "compatibility" the case claims';
  return {
    path: [...model.path, isStated ? "compatibility" : "description"],
    message: `${claim} ${listDialects(misfits)}, where it cannot mean what it says (line ${
      model.source.lineAt(cause.path)
    }: ${cause.message.replace(/\.$/, "")}). The right value is "${value}".`,
    hint:
      `Write "compatibility": "${value}", or change the case so that it means the same in each dialect. To show that a keyword is ignored, claim only dialects that ignore it.`,
  };
}

/** The dialects in which a case that fits none of those it claims is free of faults, if any. */
async function elsewhere(home: Assessment): Promise<Dialect[] | undefined> {
  const { model } = home.reading;
  const others = await assessAll(model, DIALECTS.filter((one) => !model.claimed.includes(one)));
  // That an older dialect accepts a schema is no evidence, unless the reference confirms the rest.
  const flawless = others.filter(({ reading, findings }) =>
    findings.length === 0 && !ignoredKeyword(reading) && !prematureAnnotation(reading) &&
    (reading.confirmed.size > 0 || ignoredKeyword(home.reading))
  );
  return flawless.length > 0 ? fitting({ home: homeOf(flawless), assessments: others }) : undefined;
}

export const wrongCompatibility: Rule<Fit> = {
  name: "wrong-compatibility",
  severity: "error",
  async check(fit) {
    const { home, assessments } = fit;
    const { model } = home.reading;
    const isAstray = prematureAnnotation(home.reading) ??
      (home.findings.length > 0 ? ignoredKeyword(home.reading) : undefined);
    const right = isAstray && await elsewhere(home);
    if (right) return [{ ...finding(model, model.claimed, isAstray, right), explainsAll: true }];
    const misfits = assessments.filter((one) => one !== home && departure(one, home));
    if (misfits.length === 0) return [];
    const nearest =
      misfits.findLast(({ reading }) => reading.dialect.release < home.reading.dialect.release) ??
        misfits[0]!;
    return [
      finding(
        model,
        misfits.map(({ reading }) => reading.dialect),
        departure(nearest, home)!,
        fitting(fit),
      ),
    ];
  },
};
