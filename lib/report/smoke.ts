import { groupBy } from "../format/group_by.ts";
import { stringify } from "../format/stringify.ts";
import { printable } from "../format/text.ts";
import type { Finding, SmokeResult } from "../harness/smoke.ts";
import { indent, type Style } from "./style.ts";

function evidence({ probe, test: { instance, valid, wanted }, answer, stderr }: Finding): string {
  const absence = wanted && `no ${wanted.keyword} at ${JSON.stringify(wanted.instanceLocation)}`;
  return [
    `schema    ${stringify(probe.schema)}`,
    ...probe.externalSchemas ? [`external  ${stringify(probe.externalSchemas)}`] : [],
    `instance  ${stringify(instance)}`,
    `expected  ${
      wanted?.value === undefined ? absence ?? stringify({ valid }) : stringify(wanted)
    }`,
    `got       ${answer}`,
    ...stderr?.split("\n").slice(-3).map((line) => `stderr    ${line}`) ?? [],
  ].map(printable).join("\n");
}

/** Each mistake once, however many dialects show it, and then a line for each dialect. */
export function smokeReport(name: string, results: readonly SmokeResult[], style: Style): string {
  const findings = results.flatMap(({ dialect, findings }) =>
    findings.map((finding) => ({ ...finding, dialect: dialect.name }))
  );
  const mistakes = [...groupBy(findings, ({ advice }) => advice)].map(([advice, same]) => {
    const shown = same.at(-1)!;
    const dialects = style.dim(`[${same.map(({ dialect }) => dialect).join(", ")}]`);
    return `${style.red("FAIL")} ${shown.probe.name} ${dialects}\n${
      indent(`${style.bold(advice)}\n${evidence(shown)}`, 2)
    }\n`;
  });
  const scores = [...groupBy(results, ({ passed, total }) => `${passed} of ${total}`)].map((
    [score, same],
  ) => `${score} probes pass in ${same.map(({ dialect }) => dialect.name).join(", ")}`);
  return [...mistakes, ...scores.map((score) => `${printable(name)}: ${score}.`), ""].join("\n");
}
