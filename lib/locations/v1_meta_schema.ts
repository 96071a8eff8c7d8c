// v1 is unreleased, and no package has its meta-schema as data. Most keywords take the values that
// they take in 2020-12, so the rules come from there.

import { V1_2026_URI } from "../format/dialects.ts";
import type { JsonObject } from "../json/json.ts";
import { parseValue } from "../json/parse_value.ts";

/** The characters that may start an XML NCName, and those that may only follow. */
const NAME_START = "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D" +
  "\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF" +
  "\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const NAME_REST = "0-9.\\u00B7\\u0300-\\u036F\\u203F-\\u2040-";

/**
 * An anchor is an NCName. The specification's own meta-schema allows only ASCII, but where the two
 * conflict the text wins (v1 validation, "Meta-Schema").
 */
const ANCHOR = { type: "string", pattern: `^[${NAME_START}][${NAME_START}${NAME_REST}]*$` };

/** v1's meta-schema, made from the meta-schemas of 2020-12's vocabularies. */
export function buildV1MetaSchema(vocabularies2020: readonly object[]): JsonObject {
  const parts = parseValue<Record<string, JsonObject>[]>(
    JSON.stringify(vocabularies2020)
      .replaceAll('"#meta"', '"meta"')
      .replaceAll('"format":"uri', '"format":"iri'),
  );
  const merge = (keyword: string): JsonObject =>
    Object.assign({}, ...parts.map((part) => part[keyword]));
  const { $vocabulary: _, ...rules } = merge("properties");
  const coreNames = Object.keys(rules).filter((name) => name.startsWith("$"));
  return {
    $schema: V1_2026_URI,
    $id: V1_2026_URI,
    $dynamicAnchor: "meta",
    type: ["object", "boolean"],
    properties: {
      ...rules,
      $id: { $ref: "#/$defs/uriReferenceString", pattern: "^[^#]*$" },
      $dynamicRef: { $ref: "#/$defs/anchorString" },
      // The meta-schema reserves the name of this proposal.
      propertyDependencies: true,
    },
    patternProperties: { "^x-": true },
    propertyNames: { anyOf: [{ pattern: "^[^$]" }, { enum: coreNames }] },
    // A custom meta-schema allows further keywords by giving its own `extension` anchor.
    $dynamicRef: "extension",
    unevaluatedProperties: false,
    $defs: { ...merge("$defs"), anchorString: ANCHOR, extension: { $dynamicAnchor: "extension" } },
  };
}
