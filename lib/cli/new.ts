import { missingFrom, textWithCases } from "../authoring/add_case.ts";
import { type Draft, makeCase } from "../authoring/new_case.ts";
import { checkSource } from "../check/check_source.ts";
import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import { CannotRun } from "../format/errors.ts";
import { Source } from "../format/source.ts";
import { count, printable, quote } from "../format/text.ts";
import type { Case } from "../format/types.generated.ts";
import { formatProblem } from "../report/problems.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print, printError } from "./terminal.ts";
import { openTestFile } from "./add_cases.ts";
import { readExternal, readJson, readSchema } from "./json_arguments.ts";
import { retryingOnChange, save } from "./save.ts";
import { isStream } from "./streams.ts";
import { diffOf, DRY_RUN } from "./test_files.ts";

function readCompatibility(text: string | undefined): Draft["compatibility"] {
  const range = parseCompatibility(text);
  if (range && dialectsIn(range).length > 0) return text;
  throw new CannotRun(
    `--compatibility ${quote(text!)} allows no dialect. Write it like "7", "<=2019" or "=2020".`,
  );
}

/** Writes the case, unless it would bring an error into the file. */
async function add(file: string, value: Case, { dryRun }: { dryRun?: boolean }): Promise<number> {
  const source = openTestFile(file);
  if (missingFrom(source, [value]).length === 0) {
    print(`${printable(file)} already has this case.\n`);
    return EXIT.ok;
  }
  const after = new Source(file, textWithCases(source, [value]));
  const added = after.root && after.lines.position(after.nodeAt(["suite"]).children!.at(-1)!.start);
  const problems = (await checkSource(after)).problems
    .filter(({ line, column }) =>
      !added || line > added.line || (line === added.line && column >= added.column)
    );
  for (const problem of problems) print(`${formatProblem(problem, outputStyle())}\n`);
  if (problems.some(({ severity }) => severity === "error")) {
    printError("error: Nothing was written, because the case would have those errors.\n");
    return EXIT.fault;
  }
  if (dryRun) print(await diffOf(source, after.text));
  else await save(source, after.text);
  const assertions = count(
    value.tests.reduce((sum, test) => sum + test.assertions.length, 0),
    "assertion",
  );
  const range = value.compatibility === undefined
    ? "every dialect"
    : `compatibility "${value.compatibility}"`;
  // A stream may be standard output, which must hold nothing but the file.
  (isStream(file) ? printError : print)(
    `${dryRun ? "Would add" : "Added"} a case with ${assertions}, for ${range}, at ${
      printable(file)
    }:${added!.line}.\n`,
  );
  return EXIT.ok;
}

export default defineCommand({
  usage: "new FILE --description TEXT --schema JSON|FILE --instance JSON|FILE… [options]",
  description:
    "Adds a complete case to a new or existing test file. The assertions come from the reference, " +
    "so read them, and delete those that are beside the point of the case.",
  flags: {
    description: { value: "TEXT", help: "The behaviour under test." },
    schema: { value: "JSON|FILE", help: "The schema." },
    instance: { value: "JSON|FILE", repeats: true, help: "An instance; each becomes a test." },
    external: {
      value: "URI=JSON|FILE",
      repeats: true,
      help: "An external schema and its retrieval URI.",
    },
    compatibility: {
      value: "RANGE",
      help: "The dialects to claim. The default is the widest range that holds.",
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
    const made = makeCase({
      description: description!,
      compatibility: readCompatibility(compatibility),
      schema: readSchema("--schema", schema!),
      externalSchemas: external && Object.fromEntries(external.map(readExternal)),
      instances: instance.map((argument) => readJson("--instance", argument)),
    }, { applicators });
    for (const warning of made.warnings) printError(`warning: ${warning}\n`);
    if (made.refusal !== undefined) {
      printError(`error: ${made.refusal}\n`);
      return EXIT.fault;
    }
    return await retryingOnChange(() => add(file!, made.value, { dryRun }));
  },
});
