// Rewrites a validation case for another dialect, as a contributor does when copying it there.

import { type Dialect, findDialectByUri } from "../format/dialects.ts";
import { REMOTES_URI } from "../harness/remotes.ts";
import { applyEdits, type Edit, replace } from "../json/edits.ts";
import { Source } from "../json/source.ts";
import { idKeyword } from "../locations/keywords.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import { CaseModel } from "./case_model.ts";

export function definitionsKeyword({ release }: Dialect): "$defs" | "definitions" {
  return release >= 2019 ? "$defs" : "definitions";
}

/** One edit that makes several, which all lie within the case. */
export function combineEdits({ source, path }: CaseModel, edits: readonly Edit[]): Edit {
  const { start, end } = source.nodeAt(path);
  const shifted = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  return { start, end, text: applyEdits(source.text.slice(start, end), shifted) };
}

function portUri(uri: string, from: Dialect, to: Dialect): string {
  if (findDialectByUri(uri) === from) return to.uri;
  return uri.replace(`${REMOTES_URI}${from.name}/`, `${REMOTES_URI}${to.name}/`)
    .replace(
      /#.*/s,
      (fragment) =>
        fragment.replaceAll(`/${definitionsKeyword(from)}/`, `/${definitionsKeyword(to)}/`),
    );
}

function portSubschema(model: CaseModel, subschema: Subschema, to: Dialect): Edit[] {
  const from = subschema.dialect;
  const nodeAt = (keyword: string) => model.source.nodeAt(model.pathInFile(subschema, keyword));
  const uris = ["$schema", "$ref", idKeyword(from)].flatMap((keyword) => {
    const uri = keywordValue(subschema, keyword);
    return typeof uri === "string"
      ? [replace(nodeAt(keyword), JSON.stringify(portUri(uri, from, to)))]
      : [];
  });
  const keys = [idKeyword, definitionsKeyword]
    .filter((keyword) => keywordValue(subschema, keyword(from)) !== undefined)
    .map((keyword) => replace(nodeAt(keyword(from)).key!, `"${keyword(to)}"`));
  return [...uris, ...keys];
}

/**
 * The case as it would stand in `file`, which lies in the folder of dialect `to`. Only names change:
 * `$schema`, `id`, `definitions` and the folder of remotes. It gives nothing if two names collide.
 */
export function portCase(model: CaseModel, to: Dialect, file: string): CaseModel | undefined {
  const edits = model.index().subschemas.filter(({ document }) => document === "")
    .flatMap((subschema) => portSubschema(model, subschema, to));
  const source = new Source(file, `[${combineEdits(model, edits).text}]`);
  return source.problems.length > 0 ? undefined : CaseModel.at(source, [0], model.context);
}
