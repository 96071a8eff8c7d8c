import type { Result, RunReport } from "../../lib/harness/results.ts";
import { linkTo } from "./bugs.ts";

/** A key that an assertion has in all dialects, even if its case is repeated for some of them. */
function keyAcrossDialects({ file, case: description, test, location, keyword }: Result): string {
  return JSON.stringify([file.replace("/optional/", "/"), description, test, location, keyword]);
}

/** A key for an assertion in one dialect. */
const keyInDialect = ({ file, line, dialect }: Result): string => `${file}:${line} ${dialect}`;

/**
 * The cases with an assertion that no implementation passes, as items of a list. Only one
 * implementation runs v1, so an assertion in v1 is left out if it passes in another dialect.
 */
export function unconfirmed(reports: readonly RunReport[]): string[] {
  const results = reports.flatMap((report) => report.results);
  const passed = results.filter(({ status }) => status === "passed");
  const confirmed = new Set(passed.map(keyInDialect));
  const confirmedElsewhere = new Set(passed.map(keyAcrossDialects));
  const left = results.filter((result) =>
    !confirmed.has(keyInDialect(result)) &&
    !(result.dialect === "v1" && confirmedElsewhere.has(keyAcrossDialects(result)))
  );
  return [...Map.groupBy(left, linkTo)].sort(([a], [b]) => a < b ? -1 : 1).map(([link, group]) => {
    const dialects = [...new Set(group.map(({ dialect }) => dialect))].join(", ");
    return `${dialects}: ${group[0]!.case} ([case](${link})).`;
  });
}
