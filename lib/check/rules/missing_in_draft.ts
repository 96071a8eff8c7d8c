import type { Dialect } from "../../format/dialects.ts";
import { liesIn } from "../../harness/layout.ts";
import { list } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { Claim } from "../claims.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import { DialectCase } from "../dialect_case.ts";
import { type DialectFolder, nameInFolder } from "../repository.ts";
import type { Rule } from "../rule.ts";
import {
  copyTo,
  findAbsentTests,
  findCopies,
  haveSameFileName,
  isPortable,
  mustHold,
} from "../sibling_cases.ts";

/** What the folder of another dialect has of a case. */
interface SiblingCase {
  folder: DialectFolder;
  copies: CaseModel[];
  absent: Claim[];
}

/** Tests that hold in another dialect, and the file there that lacks them. */
interface Gap {
  file: string;
  claims: Claim[];
  isWholeCase: boolean;
}

function nameFile({ model, dialect }: DialectCase): string {
  return `${dialect.name}/${nameInFolder(model.source.file)}`;
}

function findGap(own: DialectCase, { folder, copies, absent }: SiblingCase): Gap | undefined {
  if (absent.length === 0 || !folder.isComplete) return undefined;
  const [copy] = copies;
  // A case in a file of another name may have the same schema for another purpose.
  if (copy && !haveSameFileName(copy, own.model)) return undefined;
  const there = copy ? new DialectCase(copy, folder.dialect) : copyTo(own.model, folder);
  if (!there || !isPortable(there)) return undefined;
  const claims = absent.filter((claim) => mustHold(own, claim) && mustHold(there, claim));
  // A case of which only a part holds is about something that differs between the dialects.
  if (!copy && claims.length < absent.length) return undefined;
  return { file: nameFile(there), claims, isWholeCase: !copy };
}

/** Whether `a` is nearer than `b` to the dialect `to`. Of two equally near, the newer counts. */
function isNearer(order: readonly Dialect[], to: Dialect, a: Dialect, b: Dialect): boolean {
  const distance = (from: Dialect): number =>
    Math.abs(order.indexOf(from) - order.indexOf(to) - 0.1);
  return distance(a) < distance(b);
}

/** A test that several dialects have is reported once: in the one nearest to the dialect that lacks it. */
function findGaps(own: DialectCase, folders: readonly DialectFolder[]): Gap[] {
  const order = folders.map(({ dialect }) => dialect);
  const comparisons = folders.filter(({ dialect }) => dialect !== own.dialect).map((folder) => {
    const copies = findCopies(own.model, folder);
    return { folder, copies, absent: findAbsentTests(own.model, copies) };
  });
  return comparisons.flatMap((comparison) => {
    const nearer = comparisons.filter(({ folder }) =>
      isNearer(order, comparison.folder.dialect, folder.dialect, own.dialect)
    );
    const isOursToReport = (claim: Claim): boolean =>
      nearer.every(({ absent }) => absent.includes(claim));
    if (!comparison.absent.some(isOursToReport)) return [];
    const gap = findGap(own, comparison);
    if (!gap || (gap.isWholeCase && nearer.some(({ copies }) => copies.length > 0))) return [];
    return [{ ...gap, claims: gap.claims.filter(isOursToReport) }];
  });
}

const HINT = "The suite has each test in every draft where it holds.";

export const missingInDraft: Rule<CaseInSuite> = {
  name: "missing-in-draft",
  severity: "warning",
  layouts: ["validation"],
  *check({ model, home: { dialectCase, findings }, repository }) {
    if (!repository || !model.folder || findings.length > 0) return;
    if (liesIn("proposals", model.source.file) || !isPortable(dialectCase)) return;
    const gaps = findGaps(dialectCase, repository.folders);
    const files = (some: readonly Gap[]): string => list(some.map(({ file }) => file));
    const lackingCase = gaps.filter(({ isWholeCase }) => isWholeCase);
    if (lackingCase.length > 0) {
      yield {
        path: [...model.path, "description"],
        message: `This case is missing from ${files(lackingCase)}, where it also holds.`,
        hint: `Copy it there, and adjust "$schema", "$id" and "$defs" to the draft. ${HINT}`,
      };
    }
    for (const claim of model.claims) {
      const lacking = gaps.filter(({ isWholeCase, claims }) =>
        !isWholeCase && claims.includes(claim)
      );
      if (lacking.length === 0) continue;
      yield {
        path: [...claim.path, "description"],
        message: `This test is missing from ${files(lacking)}, where it also holds.`,
        hint: `Add it to the same case there. ${HINT}`,
      };
    }
  },
};
