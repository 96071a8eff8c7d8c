import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { applyEdits, changeChildren } from "../json/edits.ts";
import { statIfPresent } from "../system/files.ts";
import { isString, type Json, member } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { Source } from "../json/source.ts";
import { prettyJson, stringify } from "../json/stringify.ts";
import type { Case } from "../format/types.generated.ts";

/** A description for a new test file, made from its name. */
export function describeByFileName(file: string): string {
  return basename(file).replace(/\.json$/i, "").replace(/[-_]+/g, " ");
}

/** The relative path from a new file to the nearest schemas/file.schema.json, which editors use. */
function findFileSchema(file: string): string | undefined {
  const home = dirname(resolve(file));
  for (let folder = home; folder !== dirname(folder); folder = dirname(folder)) {
    const candidate = join(folder, "schemas", "file.schema.json");
    try {
      if (statIfPresent(candidate)) return relative(home, candidate).replaceAll(sep, "/");
    } catch {
      // Deno's read permission does not reach this folder.
      return undefined;
    }
  }
  return undefined;
}

/** The text of a new test file with these cases. */
export function newFileText(file: string, cases: readonly Case[]): string {
  const value = {
    $schema: findFileSchema(file),
    description: describeByFileName(file),
    suite: cases,
  };
  return `${prettyJson(value)}\n`;
}

function listCases(source: Source): Json[] {
  return member(source.value, "suite") as Json[] | undefined ?? [];
}

/** The descriptions of the cases in a test file. */
export function descriptionsIn(source: Source): string[] {
  return listCases(source).map((value) => member(value, "description")).filter(isString);
}

/** The cases that the file does not hold yet. */
export function findMissingCases(source: Source, cases: readonly Case[]): Case[] {
  return cases.filter((value) => {
    const plain = new Source(source.file, stringify(value)).value;
    return !listCases(source).some((other) => jsonEqual(other, plain));
  });
}

/** The text with the cases at the end of `suite`. An empty text becomes a whole test file. */
export function textWithCases(source: Source, cases: readonly Case[]): string {
  if (source.text === "") return newFileText(source.file, cases);
  const add = cases.map((value) => ({ value }));
  return applyEdits(source.text, [changeChildren(source, source.nodeAt(["suite"]), { add })]);
}
