import type { Result, RunReport } from "../../lib/harness/results.ts";
import { linkTo } from "./bugs.ts";

/** Names an assertion in every dialect, even where a case is repeated for another spelling. */
function counterparts({ file, case: description, test, location, keyword }: Result): string {
  return JSON.stringify([file.replace("/optional/", "/"), description, test, location, keyword]);
}

const exactly = ({ file, line, dialect }: Result): string => `${file}:${line} ${dialect}`;

/** The cases with a result that no implementation passes, but for v1's that pass in another dialect. */
export function unconfirmed(reports: readonly RunReport[]): string[] {
  const results = reports.flatMap((report) => report.results);
  const passed = results.filter(({ status }) => status === "passed");
  const confirmed = new Set(passed.map(exactly));
  const confirmedElsewhere = new Set(passed.map(counterparts));
  const left = results.filter((result) =>
    !confirmed.has(exactly(result)) &&
    !(result.dialect === "v1" && confirmedElsewhere.has(counterparts(result)))
  );
  return [...Map.groupBy(left, linkTo)].sort(([a], [b]) => a < b ? -1 : 1).map(([link, group]) => {
    const dialects = [...new Set(group.map(({ dialect }) => dialect))].join(", ");
    return `${dialects}: ${group[0]!.case} ([case](${link})).`;
  });
}
