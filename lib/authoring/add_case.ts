import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { applyEdits, changeChildren } from "../format/edits.ts";
import { statIfPresent } from "../format/files.ts";
import { type Json, member } from "../format/json.ts";
import { jsonEqual } from "../format/json_equal.ts";
import { Source } from "../format/source.ts";
import { prettyJson, stringify } from "../format/stringify.ts";
import type { Case } from "../format/types.generated.ts";

/** A file's description where nothing but its name is known. */
export function topicOf(file: string): string {
  return basename(file).replace(/\.json$/i, "").replace(/[-_]+/g, " ");
}

/** The way from a new file to the meta-schema of the project around it, for editors. */
function nearbyMetaSchema(file: string): string | undefined {
  const home = dirname(resolve(file));
  for (let folder = home; folder !== dirname(folder); folder = dirname(folder)) {
    const candidate = join(folder, "schemas", "file.schema.json");
    try {
      if (statIfPresent(candidate)) return relative(home, candidate).replaceAll(sep, "/");
    } catch {
      // Reading is allowed no further up.
      return undefined;
    }
  }
  return undefined;
}

export function newFileText(file: string, value: Case): string {
  return `${
    prettyJson({ $schema: nearbyMetaSchema(file), description: topicOf(file), suite: [value] })
  }\n`;
}

/** The text with the case at the end of `suite`, unless that very case is there already. */
export function textWithCase(source: Source, value: Case): string {
  const plain = new Source(source.file, stringify(value)).value;
  if ((member(source.value, "suite") as Json[]).some((other) => jsonEqual(other, plain))) {
    return source.text;
  }
  return applyEdits(source.text, [
    changeChildren(source, source.nodeAt(["suite"]), { add: [{ value }] }),
  ]);
}
