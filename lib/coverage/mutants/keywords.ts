// Which keywords annotate, and which instances they annotate.

import { isObject, type Json, member } from "../../json/json.ts";
import { isStandardKeyword, keywordIn } from "../../locations/keywords.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { parseValue } from "../../json/parse_value.ts";
import { formatAssertion } from "../../reference/vocabularies/format.ts";
import { appliedValue, has } from "../applications.ts";
import { replaces } from "../misevaluate.ts";
import { adds, collects, drops } from "../misreport.ts";
import type { Theme } from "../mutant.ts";

function isJsonText(text: Json): boolean {
  try {
    parseValue(String(text));
    return true;
  } catch {
    return false;
  }
}

const FORMATS =
  /^(date|time|date-time|duration|(idn-)?(email|hostname)|ipv[46]|[ui]ri(-reference)?|uri-template|uuid|(relative-)?json-pointer|regex)$/;

export const keywords: Theme = {
  "format-not-collected": {
    fault: "`format` never annotates.",
    compatibility: "2019",
    does: drops(({ keyword }) => keyword === "format"),
  },
  "format-only-on-strings": {
    fault: "`format` annotates strings only.",
    compatibility: "2019,<=2020",
    optional: true,
    does: drops(({ keyword, application }) =>
      keyword === "format" && typeof application.instance !== "string"
    ),
  },
  "unknown-format-dropped": {
    fault: "A format that the implementation does not know gives no annotation.",
    compatibility: "=2020",
    does: drops(({ keyword, value }) => keyword === "format" && !FORMATS.test(String(value))),
  },
  "format-asserted": {
    fault: "A string that breaks its `format` is invalid.",
    compatibility: "2019,<=2020",
    does: replaces(
      "format",
      (context, standard) =>
        FORMATS.test(String(context.value)) ? formatAssertion(context) : standard(context),
    ),
  },
  "deprecated-not-collected": {
    fault: "`deprecated` never annotates.",
    compatibility: "2019",
    does: drops(({ keyword }) => keyword === "deprecated"),
  },
  "write-only-yields-to-read-only": {
    fault: "`writeOnly` is passed over beside `readOnly`.",
    compatibility: "7",
    does: drops(({ keyword, application }) =>
      keyword === "writeOnly" && has(application, "readOnly")
    ),
  },
  "read-only-inherited": {
    fault: "`readOnly` on an object is copied to its properties.",
    compatibility: "7",
    does: adds(({ readOnly }, { instance, instanceLocation }) =>
      readOnly === undefined || !isObject(instance) ? [] : Object.keys(instance).map((name) => ({
        keyword: "readOnly",
        value: readOnly,
        instanceLocation: instanceLocation + joinPointer([name]),
      }))
    ),
  },
  "default-must-be-valid": {
    fault:
      "A `default` that is not a string is discarded beside `type: string`, and likewise numbers.",
    does: drops(({ keyword, value, application }) => {
      const type = String(appliedValue(application, "type")).replace("integer", "number");
      const actual: string = typeof value;
      return keyword === "default" && /^(string|number)$/.test(type) && actual !== type;
    }),
  },
  "media-type-on-non-strings": {
    fault: "`contentMediaType` annotates any instance.",
    compatibility: "2019",
    does: collects((keyword, { instance }) =>
      keyword === "contentMediaType" && typeof instance !== "string"
    ),
  },
  "encoding-on-non-strings": {
    fault: "`contentEncoding` annotates any instance.",
    compatibility: "2019",
    does: collects((keyword, { instance }) =>
      keyword === "contentEncoding" && typeof instance !== "string"
    ),
  },
  "content-schema-on-non-strings": {
    fault: "`contentSchema` annotates any instance.",
    compatibility: "2019",
    does: collects((keyword, { instance }, schema) =>
      keyword === "contentSchema" && typeof instance !== "string" && "contentMediaType" in schema
    ),
  },
  "content-schema-without-media-type": {
    fault: "`contentSchema` annotates without `contentMediaType`.",
    compatibility: "2019",
    optional: true,
    does: collects((keyword, { instance }, schema) =>
      keyword === "contentSchema" && typeof instance === "string" && !("contentMediaType" in schema)
    ),
  },
  "content-schema-applied": {
    fault: "`contentSchema` is applied to the string.",
    compatibility: "2019",
    does: replaces(
      "contentSchema",
      (context, standard) => standard(context) && context.applyInPlace(context.subschemas[0]!),
    ),
  },
  "malformed-content-dropped": {
    fault: "A string that is not the JSON that it claims to be gets no content annotations.",
    compatibility: "2019",
    does: drops(({ keyword, application }) =>
      keyword.startsWith("content") && !has(application, "contentEncoding") &&
      appliedValue(application, "contentMediaType") === "application/json" &&
      !isJsonText(application.instance)
    ),
  },
  "comment-annotates": {
    fault: "`$comment` annotates.",
    compatibility: "7",
    does: collects((keyword) => keyword === "$comment"),
  },
  "assertions-annotate": {
    fault: "Assertion keywords annotate with their values.",
    compatibility: "2019",
    optional: "<=2020",
    does: collects((keyword, { subschema }) =>
      keywordIn(subschema.dialect, keyword)?.role === "assertion"
    ),
  },
  "identifiers-annotate": {
    fault: "`$id` and `$anchor` are collected like unknown keywords.",
    compatibility: "2019",
    optional: true,
    does: collects((keyword) => keyword === "$id" || keyword === "$anchor"),
  },
  "definitions-annotate": {
    fault: "`$defs` is collected like an unknown keyword.",
    compatibility: "2019",
    optional: true,
    does: collects((keyword) => keyword === "$defs"),
  },
  "property-name-taken-for-keyword": {
    fault: "A property named `title` or `default` in `properties` is taken for that keyword.",
    does: adds(({ properties }) =>
      ["title", "description", "default"].flatMap((keyword) => {
        const value = member(properties, keyword);
        return value === undefined ? [] : [{ keyword, value }];
      })
    ),
  },
  "x-keywords-dropped": {
    fault: "Keywords that start with `x-` do not annotate.",
    compatibility: "9999",
    does: drops(({ keyword }) => keyword.startsWith("x-")),
  },
  "unknown-keywords-dropped": {
    fault: "Unknown keywords annotate only if they start with `x-`.",
    compatibility: "=2020",
    optional: true,
    does: drops(({ keyword }) => !isStandardKeyword(keyword) && !keyword.startsWith("x-")),
  },
  "x-keyword-applied": {
    fault: "An object under an `x-` keyword is applied as a subschema.",
    compatibility: "9999",
    does: {
      keywords: /^x-/,
      misevaluate: () => (context, standard) => {
        const { subschema: parent, name, value: schema } = context;
        const path = [...parent.path, name];
        return standard(context) &&
          (!isObject(schema) ||
            context.applyInPlace({ ...parent, parent, path, schema, children: new Map() }));
      },
    },
  },
  "null-not-annotated": {
    fault: "A `null` in the instance gets no annotations.",
    does: drops(({ application }) => application.instance === null),
  },
  "falsy-not-annotated": {
    fault: "`false`, `0` and the empty string in the instance get no annotations.",
    does: drops(({ application: { instance } }) => instance !== null && !instance),
  },
  "empty-containers-not-annotated": {
    fault: "Empty arrays and objects get no annotations.",
    does: drops(({ application }) => /^(\[\]|\{\})$/.test(JSON.stringify(application.instance))),
  },
  "enum-ends-evaluation": {
    fault: "A subschema with `enum` or `const` is reduced to that comparison.",
    does: drops(({ application }) => has(application, "enum") || has(application, "const")),
  },
  "object-member-keywords-dropped": {
    fault: "An unknown keyword named like a member of `Object`, such as `toString`, is lost.",
    compatibility: "=2020",
    optional: true,
    does: drops(({ keyword }) => keyword in Object.prototype),
  },
  "vocabularies-ignored": {
    fault: "`title` annotates although the meta-schema leaves out its vocabulary.",
    // In 2020-12 it would still annotate, as an unknown keyword.
    compatibility: "=2019",
    optional: true,
    does: collects((keyword, { annotations }) =>
      keyword === "title" && !annotations.some((own) => own.keyword === keyword)
    ),
  },
};
