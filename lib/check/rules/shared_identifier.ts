import { jsonEqual } from "../../json/json_equal.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { quote } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { CaseInSuite } from "../convention.ts";
import { describePlace, isElsewhereOrEarlier } from "../repository.ts";
import type { Rule } from "../rule.ts";

/** The subschemas of a case to which an identifier gives a URI. */
function identifiedSchemas(model: CaseModel): Subschema[] {
  return model.index().subschemas.filter((subschema) =>
    subschema.document === "" && subschema.resource === subschema && subschema.base !== ROOT_URI
  );
}

const declaredUris = (model: CaseModel): string[] =>
  identifiedSchemas(model).map(({ base }) => base);

/** What else has the URI of `subschema` and is a different schema: a remote or another case. */
function findRival(
  { model, repository }: CaseInSuite,
  { base, schema }: Subschema,
): string | undefined {
  const remote = model.context.remotes?.get(base);
  if (remote && !jsonEqual(remote.schema, schema)) return `the remote ${remote.uri}`;
  for (const other of repository?.locate(model)?.find(declaredUris, base) ?? []) {
    const rival = identifiedSchemas(other).find((subschema) => subschema.base === base)!;
    if (!isElsewhereOrEarlier(other, model) || jsonEqual(rival.schema, schema)) continue;
    return `on ${describePlace(other, other.pathOf(rival, idKeyword(rival.dialect)), model)}`;
  }
  return undefined;
}

export const sharedIdentifier: Rule<CaseInSuite> = {
  name: "shared-identifier",
  severity: "error",
  layouts: ["validation"],
  *check(subject) {
    for (const subschema of identifiedSchemas(subject.model)) {
      const rival = findRival(subject, subschema);
      if (!rival) continue;
      const keyword = idKeyword(subschema.dialect);
      const written = String(keywordValue(subschema, keyword));
      // A URI that rests on our own stand-in for the retrieval URI would mean nothing to the author.
      const isOurs = subschema.base.startsWith(new URL("/", ROOT_URI).href);
      yield {
        path: subject.model.pathOf(subschema, keyword),
        message: `${quote(isOurs ? written : subschema.base)} also identifies a different ` +
          `schema, ${rival}.`,
        hint: "Choose a URI that no other case uses. Some test runners keep the schemas of all " +
          "cases in one registry.",
      };
    }
  },
};
