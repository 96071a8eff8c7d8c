import { missingFrom, textWithCases } from "../authoring/add_case.ts";
import { type Draft, makeCase } from "../authoring/new_case.ts";
import { checkSource } from "../check/check_source.ts";
import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import { CannotRun } from "../format/errors.ts";
import { readRequiredSource, statIfPresent } from "../format/files.ts";
import { isSchema, type Schema } from "../format/json.ts";
import { Source } from "../format/source.ts";
import { count, printable, quote } from "../format/text.ts";
import type { Case } from "../format/types.generated.ts";
import { rememberSpelling, type Slot, slotValue } from "../format/written.ts";
import { formatProblem } from "../report/problems.ts";
import { defineCommand, EXIT } from "./command.ts";
import { outputStyle, print, printError } from "./terminal.ts";
import { openTestFile } from "./add_cases.ts";
import { retryingOnChange, save } from "./save.ts";
import { diffOf, DRY_RUN } from "./test_files.ts";

/** The value of an argument that is either JSON or the path of a JSON file. */
function readJson(flag: string, argument: string): Slot {
  let source = new Source(flag, argument);
  const [problem] = source.problems;
  if (problem) {
    const looksInline = /^\s*[{["]/.test(argument);
    if (looksInline) {
      throw new CannotRun(
        `${flag}, column ${problem.column}: ${problem.message} ${problem.hint}\n${problem.frame}`,
      );
    }
    if (!statIfPresent(argument)) {
      throw new CannotRun(
        `${flag} ${
          quote(argument)
        } is neither JSON nor a file. A JSON string needs its own quotes: '"text"'.`,
      );
    }
    source = readRequiredSource(argument);
  }
  const holder = { value: source.value };
  if (typeof source.value === "number") rememberSpelling(holder, "value", source.text.trim());
  return [holder, "value"];
}

function readSchema(flag: string, argument: string): Schema {
  const schema = slotValue(readJson(flag, argument));
  if (isSchema(schema)) return schema;
  throw new CannotRun(`${flag} must be a schema: an object or a boolean.`);
}

/** A URI may hold `=` too, so the split is at the last one before any JSON starts. */
function readExternal(argument: string): [string, Schema] {
  const [, uri, schema] = /^([^{\s]+)=(.+)$/s.exec(argument) ?? [];
  if (!uri || !schema) {
    throw new CannotRun(
      `--external takes URI=SCHEMA, such as 'urn:example:item={"title": "Item"}'.`,
    );
  }
  return [uri, readSchema("--external", schema)];
}

function readCompatibility(text: string | undefined): Draft["compatibility"] {
  const range = parseCompatibility(text);
  if (range && dialectsIn(range).length > 0) return text;
  throw new CannotRun(
    `--compatibility ${quote(text!)} allows no dialect. Write it like "7", "<=2019" or "=2020".`,
  );
}

/** Writes the case, unless it would bring an error into the file. */
async function add(file: string, value: Case, dryRun: boolean): Promise<number> {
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
  print(
    `${dryRun ? "Would add" : "Added"} a case with ${assertions}, for ${range}, at ${
      printable(file)
    }:${added!.line}.\n`,
  );
  return EXIT.ok;
}

export default defineCommand({
  usage: "new FILE --description TEXT --schema JSON|FILE --instance JSON|FILE… [options]",
  description:
    "Adds a complete case to a new or existing test file. The assertions come from the reference,\n" +
    "Hyperjump, so read them against the specification.",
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
    ...DRY_RUN,
  },
  examples: [
    `new tests/any-of.json --description "only matching branches annotate" \\\n      --schema '{"anyOf": [{"type": "string", "title": "Text"}, true]}' --instance 1 --instance '"a"'`,
    `new tests/refs.json --description "an external schema annotates" \\\n      --schema '{"$ref": "urn:example:item"}' --external urn:example:item=item.json --instance order.json`,
  ],
  async run(
    { description, schema, instance = [], external, compatibility, "dry-run": dryRun = false },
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
    const made = await makeCase({
      description: description!,
      compatibility: readCompatibility(compatibility),
      schema: readSchema("--schema", schema!),
      externalSchemas: external && Object.fromEntries(external.map(readExternal)),
      instances: instance.map((argument) => readJson("--instance", argument)),
    });
    if (made.refusal !== undefined) {
      printError(`error: ${made.refusal}\n`);
      return EXIT.fault;
    }
    for (const note of made.notes) printError(`note: ${note}\n`);
    return await retryingOnChange(() => add(file!, made.value, dryRun));
  },
});
