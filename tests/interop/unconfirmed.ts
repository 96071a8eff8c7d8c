import type { Result, RunReport } from "../../lib/harness/results.ts";

/** Names an assertion in every dialect, even where a case is repeated for another spelling. */
function counterparts({ file, case: description, test, location, keyword }: Result): string {
  return JSON.stringify([file, description, test, location, keyword]);
}

/** A table of the results that no implementation passes. */
export function unconfirmed(reports: readonly RunReport[]): string[][] {
  const all = reports.flatMap(({ results }) => results);
  const exactly = ({ file, line, dialect }: Result): string => `${file}:${line} ${dialect}`;
  const passed = all.filter(({ status }) => status === "passed");
  const seen = new Set(passed.map(exactly));
  const elsewhere = new Set(passed.map(counterparts));
  const left = new Map(all.filter((one) => !seen.has(exactly(one))).map((r) => [exactly(r), r]));
  const groups = Map.groupBy(
    left.values(),
    (one) =>
      one.dialect === "v1" && elsewhere.has(counterparts(one))
        ? "Various, each confirmed in an earlier dialect"
        : `${one.file.replace("annotations/tests/", "")}: ${one.case}`,
  );
  return [
    ["Case", "Dialects", "Results"],
    ...[...groups].map(([name, results]) => [
      name,
      [...new Set(results.map(({ dialect }) => dialect))].join(", "),
      String(results.length),
    ]).sort(),
  ];
}
