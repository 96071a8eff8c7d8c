// Arguments that are inline JSON or the path of a JSON file.

import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, readSource } from "../json/files.ts";
import { statIfPresent } from "../system/files.ts";
import { isSchema, type Schema } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { quote } from "../system/text.ts";
import { rememberSpelling, type Slot } from "../json/written.ts";
import type { Flags, Values } from "./command.ts";

/** The flags by which `new` and `explain` take a schema and its instances. */
export const INPUT_FLAGS = {
  schema: { value: "JSON|FILE", help: "The schema." },
  instance: { value: "JSON|FILE", repeats: true, help: "An instance to evaluate." },
  external: {
    value: "URI=JSON|FILE",
    repeats: true,
    help: "A schema that references can reach under this URI.",
  },
} as const satisfies Flags;

/** A schema and its instances, as the command line gives them. */
export interface SchemaArguments {
  schema: Schema;
  externalSchemas: Record<string, Schema> | undefined;
  instances: { name: string; slot: Slot }[];
  /** The text of each schema, by the URI of `--external`. The main schema has the empty URI. */
  sources: ReadonlyMap<string, Source>;
}

/** Reads an argument that is either JSON or the path of a JSON file. */
function readArgument(flag: string, argument: string): Source {
  const inline = new Source(flag, argument);
  const [problem] = inline.problems;
  if (!problem) return inline;
  if (statIfPresent(argument)) {
    if (!/\.ya?ml$/i.test(argument) || readSource(argument).problems.length === 0) {
      return readRequiredSource(argument);
    }
    throw new CannotRun(
      `${argument} is YAML, and only JSON is read. Convert it first, as in: ` +
        `${flag} <(yq -o json ${argument})`,
    );
  }
  if (/^\s*[{["]/.test(argument)) {
    throw new CannotRun(
      `${flag}, column ${problem.column}: ${problem.message} ${problem.hint}\n${problem.frame}`,
    );
  }
  throw new CannotRun(
    `${flag} ${
      quote(argument)
    } is neither JSON nor a file. A JSON string needs its own quotes: '"text"'.`,
  );
}

function readInstance(argument: string, position: number): SchemaArguments["instances"][number] {
  const { value, text, file, isStored } = readArgument("--instance", argument);
  const holder = { value };
  if (typeof value === "number") rememberSpelling(holder, "value", text.trim());
  return { name: isStored ? file : `Instance ${position + 1}`, slot: [holder, "value"] };
}

function readSchema(flag: string, argument: string): Source {
  const source = readArgument(flag, argument);
  if (isSchema(source.value)) return source;
  throw new CannotRun(`${flag} must be a schema: an object or a boolean.`);
}

/** Reads `URI=SCHEMA`. A URI may contain `=`, so it splits at the last one before any JSON. */
function readExternal(argument: string): [uri: string, source: Source] {
  const [, uri, schema] = /^([^{\s]+)=(.+)$/s.exec(argument) ?? [];
  if (!uri || !schema) {
    throw new CannotRun(
      `--external takes URI=SCHEMA, such as 'urn:example:item={"title": "Item"}'.`,
    );
  }
  return [uri, readSchema("--external", schema)];
}

/** Reads the values of `INPUT_FLAGS`. The caller has made sure that `--schema` is there. */
export function readInputs(
  { schema, instance = [], external = [] }: Values<typeof INPUT_FLAGS>,
): SchemaArguments {
  const main = readSchema("--schema", schema!);
  const externals = external.map(readExternal);
  const uris = externals.map(([uri]) => uri);
  const repeated = uris.find((uri, i) => uris.indexOf(uri) < i);
  if (repeated !== undefined) {
    throw new CannotRun(`--external names ${quote(repeated)} twice. Give each schema its own URI.`);
  }
  const values = externals.map(([uri, { value }]) => [uri, value as Schema]);
  return {
    schema: main.value as Schema,
    externalSchemas: values.length > 0 ? Object.fromEntries(values) : undefined,
    instances: instance.map(readInstance),
    sources: new Map([["", main], ...externals]),
  };
}
