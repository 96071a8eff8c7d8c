import { groupBy } from "../system/group_by.ts";
import { printable, printableLines } from "../system/text.ts";
import type { Implementation } from "../harness/implementation.ts";
import type { ProbeFailure, SmokeResult } from "../smoke/smoke.ts";
import type { Style } from "./style.ts";
import { asText, WIDTH, wrap, wrapAtCommas } from "./wrap.ts";

const LACKS = {
  "annotations": {
    flag: "--validity-only",
    advice:
      "If the library can collect annotations, return them, or its `basic` or `list` output. " +
      "Otherwise use --validity-only.",
  },
  "schema locations": {
    flag: "--values-only",
    advice: "If the library has them, add them. If not, the suite can still compare the values.",
  },
} as const;

function dialectNames(results: readonly Pick<SmokeResult, "dialect">[]): string {
  return [...new Set(results.map(({ dialect }) => dialect.name))].join(", ");
}

function evidenceLines({ evidence }: ProbeFailure): string[] {
  const margin = Math.max(...evidence.map(([label]) => label.length)) + 4;
  return evidence.flatMap(([label, text]) =>
    printableLines(text).split("\n").flatMap((line) => wrapAtCommas(line, WIDTH - margin))
      .map((line, i) => (i === 0 ? `  ${label}` : "").padEnd(margin) + line)
  );
}

function headingLines(
  label: "FAIL" | "NOTE",
  text: string,
  advice: string,
  style: Style,
): string[] {
  const colour = label === "FAIL" ? style.red : style.yellow;
  return [
    ...wrap(text, { first: `${label} ` }).map((line) => line.replace(/^[A-Z]{4}/, colour)),
    ...wrap(advice, { first: "  " }).map(style.bold),
  ];
}

/**
 * Lines for the failures that `blames` is at fault for. Those with the same advice are shown once.
 */
function failureLines(
  results: readonly SmokeResult[],
  blames: ProbeFailure["blames"],
  style: Style,
): string[] {
  const failures = results.flatMap(({ dialect, failures }) =>
    failures.filter((failure) => failure.blames === blames)
      .map((failure) => ({ ...failure, dialect }))
  );
  return [...groupBy(failures, ({ advice }) => advice)].flatMap(([advice, same]) => {
    const shown = same.find(({ dialect }) => dialect === same.at(-1)!.dialect)!;
    const heading = `${shown.probe.name} [${dialectNames(same)}]`;
    const label = blames === "adapter" ? "FAIL" : "NOTE";
    return [...headingLines(label, heading, advice, style), ...evidenceLines(shown), ""];
  });
}

function lackLines(results: readonly SmokeResult[], style: Style): string[] {
  return [...groupBy(results, ({ lacks }) => lacks)].flatMap(([lacks, same]) => {
    if (!lacks) return [];
    const heading = `The adapter reports no ${lacks} [${dialectNames(same)}]`;
    return [...headingLines("NOTE", heading, LACKS[lacks].advice, style), ""];
  });
}

/** What to do next. `runCommand` runs the suite with this adapter. */
function nextStep(results: readonly SmokeResult[], runCommand: string): string[] {
  const faults = results.flatMap(({ failures }) => failures).filter(({ blames }) =>
    blames === "adapter"
  );
  if (faults.some(({ probe }) => !probe.mayBeUnsupported)) {
    return wrap("Each FAIL is a fault of the adapter. Fix it, and run smoke again.");
  }
  // A library may have annotations in its newer dialects only.
  const { lacks } = results.find(({ lacks }) => lacks !== "annotations") ?? results[0]!;
  const hasNotes = results.some(({ failures }) => failures.length > 0);
  const notes = hasNotes ? " Each NOTE shows something that the library lacks or gets wrong." : "";
  const verdict = faults.length > 0
    ? "Fix the FAIL if the library has that feature. If it does not, the cases that need it will fail, and you can run the suite:"
    : `The adapter works.${notes} Now run the suite:`;
  return [...wrap(verdict), `  ${printable(runCommand)}${lacks ? ` ${LACKS[lacks].flag}` : ""}`];
}

/** The notes on the library, the faults of the adapter, the scores and the next step. */
export function smokeReport(
  { name, caveats = [] }: Pick<Implementation, "name" | "caveats">,
  results: readonly SmokeResult[],
  runCommand: string,
  style: Style,
): string {
  const scores = [...groupBy(results, ({ passed, total }) => `${passed} of ${total}`)]
    .flatMap(([score, same]) =>
      wrap(`${printable(name)}: ${score} probes pass in ${dialectNames(same)}.`, { rest: "  " })
    );
  return asText([
    ...lackLines(results, style),
    ...failureLines(results, "library", style),
    ...failureLines(results, "adapter", style),
    ...caveats.flatMap((caveat) => wrap(caveat)).map(style.yellow),
    ...scores,
    ...nextStep(results, runCommand),
  ]);
}
