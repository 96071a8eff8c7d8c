import type { CaseModel } from "../check/case_model.ts";
import { assessAll, type Assessment } from "../check/dialect_findings.ts";
import { departure, homeOf, runAround } from "../check/dialect_fit.ts";
import type { Dialect } from "../format/dialects.ts";

async function isOpen({ reading }: Assessment): Promise<boolean> {
  for (const { test, assertion } of reading.assertions) {
    if ((await reading.ask(test, assertion)).blind?.isOpen) return true;
  }
  return false;
}

/**
 * The longest unbroken run of claimed dialects in which a case holds. It may take in dialects that
 * the reference cannot judge, such as draft 3, if the schema means there what it does elsewhere.
 */
export async function widestRange(model: CaseModel): Promise<Dialect[]> {
  const assessments = await assessAll(model);
  const home = homeOf(assessments);
  const isOpenAtHome = await isOpen(home);
  const holding = new Set<Dialect>();
  for (const one of assessments) {
    if (!departure(one, home) && (isOpenAtHome || !await isOpen(one))) {
      holding.add(one.reading.dialect);
    }
  }
  return runAround(home.reading.dialect, (dialect) => holding.has(dialect));
}
