import { findMissingCases, textWithCases } from "../authoring/add_case.ts";
import { type CaseInput, makeCase } from "../authoring/new_case.ts";
import { checkSource } from "../check/check_source.ts";
import { misspeltKeyword } from "../check/rules/misspelt_keyword.ts";
import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import { liesIn } from "../harness/layout.ts";
import { CannotRun } from "../system/errors.ts";
import type { Problem } from "../json/problem.ts";
import { Source } from "../json/source.ts";
import { count, printable, quote } from "../system/text.ts";
import type { Case } from "../format/types.generated.ts";
import { formatProblem } from "../report/problems.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print, printError } from "./terminal.ts";
import { openTestFile } from "./add_cases.ts";
import { INPUT_FLAGS, readInputs } from "./json_arguments.ts";
import { retryingOnChange, save } from "./save.ts";
import { isStream } from "./streams.ts";
import { DRY_RUN, formatDiff } from "./test_files.ts";

function readCompatibility(text: string | undefined): CaseInput["compatibility"] {
  const range = parseCompatibility(text);
  if (range && dialectsIn(range).length > 0) return text;
  const fault = range ? "allows no dialect from draft 3 on" : "is not a range of releases";
  throw new CannotRun(
    `--compatibility ${quote(text!)} ${fault}. Write it like "7", "<=2019" or "=2020".`,
  );
}

/** The problems of the last case of a file, and the line on which that starts. */
async function checkLastCase(source: Source): Promise<{ problems: Problem[]; line?: number }> {
  const { problems } = await checkSource(source);
  if (source.problems.length > 0) return { problems };
  const { line, column } = source.lines.position(source.nodeAt(["suite"]).children!.at(-1)!.start);
  const isInCase = (problem: Problem): boolean =>
    problem.line > line || (problem.line === line && problem.column >= column);
  // `makeCase` has already warned of misspelt keywords.
  return {
    problems: problems.filter(isInCase).filter(({ rule }) => rule !== misspeltKeyword.name),
    line,
  };
}

function describeCase({ tests, compatibility }: Case): string {
  const assertions = count(tests.flatMap((test) => test.assertions).length, "assertion");
  const range = compatibility === undefined ? "every dialect" : `compatibility "${compatibility}"`;
  return `a case with ${assertions}, for ${range}`;
}

/** Writes the case, unless it would bring an error into the file. */
async function add(file: string, value: Case, { dryRun }: { dryRun?: boolean }): Promise<number> {
  const source = openTestFile(file);
  if (findMissingCases(source, [value]).length === 0) {
    print(`${printable(file)} already has this case.\n`);
    return EXIT.ok;
  }
  const after = new Source(file, textWithCases(source, [value]));
  const { problems, line } = await checkLastCase(after);
  for (const problem of problems) print(`${formatProblem(problem, outputStyle())}\n`);
  if (problems.some(({ severity }) => severity === "error")) {
    printError("error: Nothing was written, because the case would have those errors.\n");
    return EXIT.fault;
  }
  if (dryRun) print(await formatDiff(source, after.text));
  else await save(source, after.text);
  // A stream may be standard output, which must hold nothing but the file.
  const say = isStream(file) ? printError : print;
  say(`${dryRun ? "Would add" : "Added"} ${describeCase(value)}, at ${printable(file)}:${line}.\n`);
  return EXIT.ok;
}

export default defineCommand({
  usage: "new FILE --description TEXT --schema JSON|FILE --instance JSON|FILE… [options]",
  description:
    "Adds a complete case to a new or existing test file. The expected annotations are computed for you. " +
    "Read the assertions, and delete those that the case is not about.",
  flags: {
    description: {
      value: "TEXT",
      help: "The description of the case: the behaviour that it tests.",
    },
    ...INPUT_FLAGS,
    compatibility: {
      value: "RANGE",
      help:
        'The dialects that the case is for, such as "7" or "<=2019". The default is the dialect that "$schema" names, or else the widest range in which the case holds.',
    },
    applicators: {
      help:
        "Also assert the values of applicators, such as the names that properties matched (2019-09 and later).",
    },
    ...DRY_RUN,
  },
  examples: [
    `new tests/any-of.json --description "only matching branches annotate" --schema '{"anyOf": [{"type": "string", "title": "Text"}, true]}' --instance 1 --instance '"a"'`,
    `new tests/refs.json --description "an external schema annotates" --schema '{"$ref": "urn:example:item"}' --external urn:example:item=item.json --instance order.json`,
  ],
  async run(
    { description, schema, instance = [], external, compatibility, applicators, "dry-run": dryRun },
    [file, ...rest],
  ) {
    const lacking = [
      !file && "FILE",
      !description && "--description",
      !schema && "--schema",
      instance.length === 0 && "--instance",
    ].filter(Boolean);
    if (lacking.length > 0) {
      throw new CannotRun(`new needs ${lacking.join(", ")}. See annotation-tests new --help.`);
    }
    if (rest.length > 0) {
      throw new CannotRun(
        `new writes one file, but ${
          quote(rest[0]!)
        } was given too. Put --instance before each instance.`,
      );
    }
    const inputs = readInputs({ schema, instance, external });
    const made = makeCase({
      description: description!,
      compatibility: readCompatibility(compatibility),
      schema: inputs.schema,
      externalSchemas: inputs.externalSchemas,
      instances: inputs.instances.map(({ slot }) => slot),
    }, { applicators, isOptional: liesIn("optional", file!) });
    for (const warning of made.warnings) printError(`warning: ${warning}\n`);
    if (made.refusal !== undefined) {
      printError(`error: ${made.refusal}\n`);
      return EXIT.fault;
    }
    return await retryingOnChange(() => add(file!, made.value, { dryRun }));
  },
});
