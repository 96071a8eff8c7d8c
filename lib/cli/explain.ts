import { describeMissingDocuments } from "../authoring/missing_documents.ts";
import type { AnnotationFilter } from "../explain/annotations.ts";
import { type ExplainedInstance, explainInstance } from "../explain/explain_instance.ts";
import type { ExplainReport } from "../explain/report.ts";
import { findSchemaFaults, type SchemaFault } from "../explain/schema_faults.ts";
import { LATEST, requireDialect } from "../format/dialects.ts";
import { valueAt } from "../json/json.ts";
import { slotValue } from "../json/written.ts";
import { isPointer, splitPointer } from "../locations/pointer.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { attempt, CannotEvaluate } from "../reference/mod.ts";
import { explainReport } from "../report/explain.ts";
import { json } from "../report/json.ts";
import { CannotRun } from "../system/errors.ts";
import { count, list, quote } from "../system/text.ts";
import { ADAPTER_FLAGS } from "./adapter_flags.ts";
import { saveFoundCases } from "./add_cases.ts";
import { defineCommand, EXIT, PROGRAM } from "./command.ts";
import { compareAdapter } from "./explain_adapter.ts";
import { INPUT_FLAGS, readInputs, type SchemaArguments } from "./json_arguments.ts";
import { outputStyle, print, printError } from "./terminal.ts";

const MAX_LISTED_FAULTS = 10;

/** A fault with the file and line at which it is written. */
function locateFault(
  { document, path, message }: SchemaFault,
  { sources }: SchemaArguments,
): string {
  const source = sources.get(document);
  if (!source) return message;
  return `${source.file}${source.isStored ? `:${source.lineAt(path)}` : ""}: ${message}`;
}

/** What is wrong with the schemas or missing from them, as messages. */
function describeSchemaProblems(index: SchemaIndex, inputs: SchemaArguments): string[] {
  const faults = findSchemaFaults(index);
  const more = faults.length - MAX_LISTED_FAULTS;
  return [
    ...faults.slice(0, MAX_LISTED_FAULTS).map((fault) => locateFault(fault, inputs)),
    ...more > 0 ? [`The schema has ${count(more, "more fault")}.`] : [],
    ...[describeMissingDocuments(index) ?? []].flat(),
  ];
}

/** Explains each instance. Throws an error with a remedy if one cannot be evaluated. */
function explainInstances(
  index: SchemaIndex,
  inputs: SchemaArguments,
  filter: AnnotationFilter,
): ExplainedInstance[] {
  return inputs.instances.map((instance) => {
    const explained = attempt(() => explainInstance(index, instance, filter));
    if (!(explained instanceof CannotEvaluate)) return explained;
    const { subschema: { document, path }, keyword, message, kind } = explained;
    const fault = { document, path: [...path, ...keyword ? [keyword] : []], message };
    const missing = (kind === "unresolved" || keyword === "$schema") &&
      describeMissingDocuments(index);
    if (missing && keyword === "$schema") throw new CannotRun(missing);
    const remedy = missing ||
      (kind === "limit" ? "Give a part of the instance." : "Correct the schema.");
    throw new CannotRun(
      `${instance.name} cannot be evaluated. ${locateFault(fault, inputs)}\n${remedy}`,
    );
  });
}

function requireLocation(location: string, { instances }: SchemaArguments): void {
  if (!isPointer(location)) {
    throw new CannotRun(`--location ${quote(location)} is not a JSON Pointer, such as /items/0.`);
  }
  const path = splitPointer(location);
  if (instances.some(({ slot }) => valueAt(slotValue(slot), path) !== undefined)) return;
  throw new CannotRun(`No instance has a value at --location ${quote(location)}.`);
}

/** The flags that mean something only with an adapter. */
const COMPARISON_FLAGS = [...Object.keys(ADAPTER_FLAGS), "values-only", "validity-only", "save"];

/** Throws if a flag is missing, or would be ignored. */
function requireUsableFlags(given: readonly string[], hasAdapter: boolean): void {
  const lacking = ["schema", "instance"].filter((flag) => !given.includes(flag));
  if (lacking.length > 0) {
    const flags = list(lacking.map((flag) => `--${flag}`));
    throw new CannotRun(`explain needs ${flags}. See ${PROGRAM} explain --help.`);
  }
  const unusable = (hasAdapter ? ["location", "applicators"] : COMPARISON_FLAGS)
    .find((flag) => given.includes(flag));
  if (unusable === undefined) return;
  throw new CannotRun(
    hasAdapter
      ? `--${unusable} chooses what is shown without an adapter. Leave out one of the two.`
      : `--${unusable} needs an implementation. Add --adapter or --adapter-command.`,
  );
}

function exitCode(
  { comparison, instances }: Pick<ExplainReport, "comparison" | "instances">,
): number {
  if (!comparison) return EXIT.ok;
  const { interrupted, breakdown, differences, notCompared } = comparison;
  if (interrupted) return EXIT.interrupted;
  if (differences.some(({ allowed }) => !allowed)) return EXIT.fault;
  const isUnchecked = breakdown !== undefined || notCompared.length >= instances.length;
  return isUnchecked ? EXIT.cannotRun : EXIT.ok;
}

export default defineCommand({
  usage: "explain --schema JSON|FILE --instance JSON|FILE… [options]",
  description: "Shows what the specification says about each instance: whether it is valid, " +
    "which annotations it gets, and which are dropped and why.\n\n" +
    "With an adapter, it compares the implementation's answers with those, and shrinks each " +
    "difference to a small case. It then exits with 1 if there is a difference.",
  flags: {
    ...INPUT_FLAGS,
    dialect: {
      value: "NAME",
      help: 'The dialect of a schema that has no "$schema". The default is 2020-12.',
    },
    location: {
      value: "POINTER",
      help: "Show only the annotations at or below this location in the instance.",
    },
    applicators: {
      help: "Also show the annotations of applicators, such as the names that properties matched.",
    },
    ...ADAPTER_FLAGS,
    "values-only": {
      help: "Compare only the values of annotations, and not their schema locations.",
    },
    "validity-only": {
      help:
        "Compare only whether each instance is valid. This is the default for an implementation that reports no annotations.",
    },
    save: { value: "FILE", help: "Add the smallest case of each difference to this test file." },
    reporter: { value: "NAME", choices: ["pretty", "json"], help: "The form of the report." },
  },
  examples: [
    `explain --schema '{"anyOf": [{"type": "string", "title": "Text"}, true]}' --instance 7`,
    "explain --schema tsconfig.schema.json --instance tsconfig.json --location /compilerOptions",
    "explain --schema issue.schema.json --instance issue.json --adapter ./my_adapter.ts --save regressions.json",
  ],
  async run(values, [extra]) {
    const hasAdapter = values.adapter !== undefined || values["adapter-command"] !== undefined;
    requireUsableFlags(Object.keys(values), hasAdapter);
    if (extra !== undefined) {
      throw new CannotRun(`${quote(extra)} follows no flag. Put --instance before each instance.`);
    }
    const asked = values.dialect === undefined ? undefined : requireDialect(values.dialect);
    const inputs = readInputs(values);
    if (values.location !== undefined) requireLocation(values.location, inputs);
    const index = new SchemaIndex(inputs, asked ?? LATEST);
    const { dialect } = index.root;
    const instances = explainInstances(index, inputs, values);
    const warnings = describeSchemaProblems(index, inputs);
    if (hasAdapter && warnings.length > 0) {
      throw new CannotRun(
        `An implementation may refuse this schema, so nothing was compared.\n${
          warnings.join("\n")
        }`,
      );
    }
    if (asked && asked !== dialect) {
      warnings.push(
        `--dialect ${asked.name} is overridden by "$schema", which says ${dialect.name}.`,
      );
    }
    for (const warning of warnings) printError(`warning: ${warning}\n`);

    const comparison = hasAdapter ? await compareAdapter(index, inputs, values) : undefined;
    const code = exitCode({ comparison, instances });
    const report: ExplainReport = {
      formatVersion: 1,
      ok: code === EXIT.ok,
      dialect: dialect.name,
      location: values.location,
      warnings,
      instances,
      comparison,
    };
    print(values.reporter === "json" ? json(report) : explainReport(report, outputStyle()));
    const differences = comparison?.differences.filter(({ allowed }) => !allowed) ?? [];
    const breakdown = comparison?.breakdown;
    if (values.save !== undefined && differences.length > 0) {
      const cases = differences.flatMap((difference) => difference.case ?? []);
      await saveFoundCases(values.save, cases, differences.length - cases.length);
    }
    if (breakdown !== undefined) printError(`error: The comparison ended early. ${breakdown}\n`);
    return code;
  },
});
