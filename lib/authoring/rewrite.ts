import { CaseModel } from "../check/case_model.ts";
import { partsOf } from "../check/parts.ts";
import { member } from "../format/json.ts";
import type { Problem } from "../format/problem.ts";
import type { Complaint, Source } from "../format/source.ts";

/** What a command would make of one file. */
export interface Rewrite {
  text: string;
  /** How many assertions it writes. */
  changed: number;
  /** What it leaves alone, and why. */
  problems: Problem[];
}

/** The cases that can be worked on, and a problem for each part of the file that cannot. */
export function casesIn(source: Source): { models: CaseModel[]; problems: Problem[] } {
  if (source.problems.length > 0) return { models: [], problems: [...source.problems] };
  const complaint = (what: string): Complaint => ({
    rule: "shape",
    message: `This is not a well-formed ${what}.`,
    hint: "Run `check` on the file to see why.",
  });
  if (!Array.isArray(member(source.value, "suite"))) {
    return { models: [], problems: [source.problemAt([], complaint("test file"))] };
  }

  const [models, problems]: [CaseModel[], Problem[]] = [[], []];
  let usable: Set<unknown> | undefined;
  for (const { kind, path, value } of partsOf(source)) {
    const model = kind === "case" ? CaseModel.at(source, path) : undefined;
    if (model) models.push(model);
    if (kind === "case") usable = model && new Set(model.located.map(({ assertion }) => assertion));
    const isUnusable = kind === "case"
      ? !model
      : kind === "assertion" && usable?.has(value) === false;
    if (isUnusable) problems.push(source.problemAt(path, complaint(kind)));
  }
  return { models, problems };
}
