import type { Schema } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { quote } from "../../system/text.ts";
import type { CaseModel } from "../case_model.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import { describePlace, isElsewhereOrEarlier } from "../repository.ts";
import type { Rule } from "../rule.ts";

/** The subschemas of a case to which an identifier gives a URI. */
function identifiedSchemas(model: CaseModel): Subschema[] {
  return model.index().subschemas.filter((subschema) =>
    subschema.document === "" && subschema.resource === subschema && subschema.base !== ROOT_URI
  );
}

function declaredUris(model: CaseModel): string[] {
  return identifiedSchemas(model).map(({ base }) => base);
}

/** The remote and the schemas of other cases that have this URI, each with its place in words. */
function findOtherUses(
  { model, repository }: CaseInSuite,
  uri: string,
): { schema: Schema; place: string }[] {
  const remote = model.context.remotes?.get(uri);
  const cases = (repository?.locate(model)?.find(declaredUris, uri) ?? [])
    .filter((other) => isElsewhereOrEarlier(other, model));
  return [
    ...remote ? [{ schema: remote.schema, place: `the remote ${remote.uri}` }] : [],
    ...cases.map((other) => {
      const subschema = identifiedSchemas(other).find(({ base }) => base === uri)!;
      const path = other.pathInFile(subschema, idKeyword(subschema.dialect));
      return { schema: subschema.schema, place: `on ${describePlace(other, path, model)}` };
    }),
  ];
}

export const sharedIdentifier: Rule<CaseInSuite> = {
  name: "shared-identifier",
  severity: "error",
  layouts: ["validation"],
  *check(subject) {
    for (const subschema of identifiedSchemas(subject.model)) {
      const uses = findOtherUses(subject, subschema.base);
      if (uses.length === 0) continue;
      const different = uses.find(({ schema }) => !jsonEqual(schema, subschema.schema));
      const keyword = idKeyword(subschema.dialect);
      // A relative identifier is resolved against our own base URI, which means nothing to the author.
      const isRelative = subschema.base.startsWith(new URL("/", ROOT_URI).href);
      const uri = isRelative ? String(keywordValue(subschema, keyword)) : subschema.base;
      yield {
        path: subject.model.pathInFile(subschema, keyword),
        // An equal schema troubles only the registries that refuse to take a URI twice.
        severity: different ? "error" : "warning",
        message:
          `${quote(uri)} also identifies ${different ? "a different" : "an equal"} schema, ` +
          `${(different ?? uses[0]!).place}.`,
        hint: "Choose a URI that no other case uses. Some test runners keep the schemas of all " +
          "cases in one registry.",
      };
    }
  },
};
