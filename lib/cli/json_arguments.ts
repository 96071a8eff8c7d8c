// Arguments that are inline JSON or the path of a JSON file.

import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, statIfPresent } from "../json/files.ts";
import { isSchema, type Schema } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { quote } from "../system/text.ts";
import { rememberSpelling, type Slot, slotValue } from "../json/written.ts";

/** The value of an argument that is either JSON or the path of a JSON file. */
export function readJson(flag: string, argument: string): Slot {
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

export function readSchema(flag: string, argument: string): Schema {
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

/** The schemas of `--external`, by retrieval URI. */
export function readExternals(args: readonly string[]): Record<string, Schema> {
  const entries = args.map(readExternal);
  const uris = entries.map(([uri]) => uri);
  const repeated = uris.find((uri, i) => uris.indexOf(uri) < i);
  if (repeated === undefined) return Object.fromEntries(entries);
  throw new CannotRun(`--external names ${quote(repeated)} twice. Give each schema its own URI.`);
}
