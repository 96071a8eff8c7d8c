// Written by `deno task generate`. Do not edit.
// deno-fmt-ignore-file

import file0 from "../../annotations/tests/applicators/all-of.json" with { type: "text" };
import file1 from "../../annotations/tests/applicators/any-of.json" with { type: "text" };
import file2 from "../../annotations/tests/applicators/conditionals.json" with { type: "text" };
import file3 from "../../annotations/tests/applicators/contains.json" with { type: "text" };
import file4 from "../../annotations/tests/applicators/dependencies.json" with { type: "text" };
import file5 from "../../annotations/tests/applicators/draft3.json" with { type: "text" };
import file6 from "../../annotations/tests/applicators/items.json" with { type: "text" };
import file7 from "../../annotations/tests/applicators/not.json" with { type: "text" };
import file8 from "../../annotations/tests/applicators/one-of.json" with { type: "text" };
import file9 from "../../annotations/tests/applicators/properties.json" with { type: "text" };
import file10 from "../../annotations/tests/applicators/property-names.json" with { type: "text" };
import file11 from "../../annotations/tests/applicators/tuples.json" with { type: "text" };
import file12 from "../../annotations/tests/applicators/unevaluated-items.json" with { type: "text" };
import file13 from "../../annotations/tests/applicators/unevaluated-properties.json" with { type: "text" };
import file14 from "../../annotations/tests/identifiers/base-uri.json" with { type: "text" };
import file15 from "../../annotations/tests/identifiers/false-anchors.json" with { type: "text" };
import file16 from "../../annotations/tests/identifiers/false-ids.json" with { type: "text" };
import file17 from "../../annotations/tests/identifiers/intact-values.json" with { type: "text" };
import file18 from "../../annotations/tests/identifiers/schemes.json" with { type: "text" };
import file19 from "../../annotations/tests/keywords/content-encoding.json" with { type: "text" };
import file20 from "../../annotations/tests/keywords/content-media-type.json" with { type: "text" };
import file21 from "../../annotations/tests/keywords/content-schema.json" with { type: "text" };
import file22 from "../../annotations/tests/keywords/default.json" with { type: "text" };
import file23 from "../../annotations/tests/keywords/deprecated.json" with { type: "text" };
import file24 from "../../annotations/tests/keywords/description.json" with { type: "text" };
import file25 from "../../annotations/tests/keywords/examples.json" with { type: "text" };
import file26 from "../../annotations/tests/keywords/extensions.json" with { type: "text" };
import file27 from "../../annotations/tests/keywords/format.json" with { type: "text" };
import file28 from "../../annotations/tests/keywords/not-annotations.json" with { type: "text" };
import file29 from "../../annotations/tests/keywords/read-only.json" with { type: "text" };
import file30 from "../../annotations/tests/keywords/title.json" with { type: "text" };
import file31 from "../../annotations/tests/keywords/write-only.json" with { type: "text" };
import file32 from "../../annotations/tests/locations/evaluation.json" with { type: "text" };
import file33 from "../../annotations/tests/locations/instance-names.json" with { type: "text" };
import file34 from "../../annotations/tests/locations/schema-names.json" with { type: "text" };
import file35 from "../../annotations/tests/optional/applicator-values.json" with { type: "text" };
import file36 from "../../annotations/tests/optional/content.json" with { type: "text" };
import file37 from "../../annotations/tests/optional/format.json" with { type: "text" };
import file38 from "../../annotations/tests/optional/other-dialects.json" with { type: "text" };
import file39 from "../../annotations/tests/optional/property-names.json" with { type: "text" };
import file40 from "../../annotations/tests/optional/references.json" with { type: "text" };
import file41 from "../../annotations/tests/optional/repeated-values.json" with { type: "text" };
import file42 from "../../annotations/tests/optional/unknown-keywords.json" with { type: "text" };
import file43 from "../../annotations/tests/references/anchors.json" with { type: "text" };
import file44 from "../../annotations/tests/references/cross-dialect.json" with { type: "text" };
import file45 from "../../annotations/tests/references/dynamic-ref.json" with { type: "text" };
import file46 from "../../annotations/tests/references/external.json" with { type: "text" };
import file47 from "../../annotations/tests/references/pointers.json" with { type: "text" };
import file48 from "../../annotations/tests/references/recursion.json" with { type: "text" };
import file49 from "../../annotations/tests/references/recursive-ref.json" with { type: "text" };
import file50 from "../../annotations/tests/references/siblings.json" with { type: "text" };

export const SUITE_TEXTS: Readonly<Record<string, string>> = {
  "applicators/all-of.json": file0,
  "applicators/any-of.json": file1,
  "applicators/conditionals.json": file2,
  "applicators/contains.json": file3,
  "applicators/dependencies.json": file4,
  "applicators/draft3.json": file5,
  "applicators/items.json": file6,
  "applicators/not.json": file7,
  "applicators/one-of.json": file8,
  "applicators/properties.json": file9,
  "applicators/property-names.json": file10,
  "applicators/tuples.json": file11,
  "applicators/unevaluated-items.json": file12,
  "applicators/unevaluated-properties.json": file13,
  "identifiers/base-uri.json": file14,
  "identifiers/false-anchors.json": file15,
  "identifiers/false-ids.json": file16,
  "identifiers/intact-values.json": file17,
  "identifiers/schemes.json": file18,
  "keywords/content-encoding.json": file19,
  "keywords/content-media-type.json": file20,
  "keywords/content-schema.json": file21,
  "keywords/default.json": file22,
  "keywords/deprecated.json": file23,
  "keywords/description.json": file24,
  "keywords/examples.json": file25,
  "keywords/extensions.json": file26,
  "keywords/format.json": file27,
  "keywords/not-annotations.json": file28,
  "keywords/read-only.json": file29,
  "keywords/title.json": file30,
  "keywords/write-only.json": file31,
  "locations/evaluation.json": file32,
  "locations/instance-names.json": file33,
  "locations/schema-names.json": file34,
  "optional/applicator-values.json": file35,
  "optional/content.json": file36,
  "optional/format.json": file37,
  "optional/other-dialects.json": file38,
  "optional/property-names.json": file39,
  "optional/references.json": file40,
  "optional/repeated-values.json": file41,
  "optional/unknown-keywords.json": file42,
  "references/anchors.json": file43,
  "references/cross-dialect.json": file44,
  "references/dynamic-ref.json": file45,
  "references/external.json": file46,
  "references/pointers.json": file47,
  "references/recursion.json": file48,
  "references/recursive-ref.json": file49,
  "references/siblings.json": file50,
};
