import { groupBy } from "../system/group_by.ts";
import { printable, printableLines } from "../system/text.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { Finding, SmokeResult } from "../smoke/smoke.ts";
import type { Style } from "./style.ts";
import { asText, WIDTH, wrap, wrapAtCommas } from "./wrap.ts";

function evidenceLines({ evidence }: Finding): string[] {
  const margin = Math.max(...evidence.map(([label]) => label.length)) + 4;
  return evidence.flatMap(([label, text]) =>
    wrapAtCommas(printableLines(text), WIDTH - margin)
      .map((line, i) => (i === 0 ? `  ${label}` : "").padEnd(margin) + line)
  );
}

/** Each mistake once, however many dialects show it, and then a line for each score. */
export function smokeReport(
  { name, caveats = [] }: Pick<Implementation, "name" | "caveats">,
  results: readonly SmokeResult[],
  style: Style,
): string {
  const findings = results.flatMap(({ dialect, findings }) =>
    findings.map((finding) => ({ ...finding, dialect: dialect.name }))
  );
  const mistakes = [...groupBy(findings, ({ advice }) => advice)].flatMap(([advice, same]) => {
    const shown = same.at(-1)!;
    const heading = `${shown.probe.name} [${same.map(({ dialect }) => dialect).join(", ")}]`;
    return [
      ...wrap(heading, { first: "FAIL " }).map((line) => line.replace(/^FAIL/, style.red)),
      ...wrap(advice, { first: "  " }).map(style.bold),
      ...evidenceLines(shown),
      "",
    ];
  });
  const scores = [...groupBy(results, ({ passed, total }) => `${passed} of ${total}`)]
    .flatMap(([score, same]) => {
      const dialects = same.map(({ dialect }) => dialect.name).join(", ");
      return wrap(`${printable(name)}: ${score} probes pass in ${dialects}.`, { rest: "  " });
    });
  const notes = caveats.flatMap((caveat) => wrap(caveat)).map(style.yellow);
  return asText([...mistakes, ...notes, ...scores]);
}
