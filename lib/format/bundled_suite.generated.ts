// Written by `deno task generate`. Do not edit.
// deno-fmt-ignore-file

import file0 from "../../annotations/tests/applicators/all-of.json" with { type: "text" };
import file1 from "../../annotations/tests/applicators/any-of.json" with { type: "text" };
import file2 from "../../annotations/tests/applicators/booleans.json" with { type: "text" };
import file3 from "../../annotations/tests/applicators/conditionals.json" with { type: "text" };
import file4 from "../../annotations/tests/applicators/contains.json" with { type: "text" };
import file5 from "../../annotations/tests/applicators/dependencies.json" with { type: "text" };
import file6 from "../../annotations/tests/applicators/draft3.json" with { type: "text" };
import file7 from "../../annotations/tests/applicators/items.json" with { type: "text" };
import file8 from "../../annotations/tests/applicators/not.json" with { type: "text" };
import file9 from "../../annotations/tests/applicators/one-of.json" with { type: "text" };
import file10 from "../../annotations/tests/applicators/properties.json" with { type: "text" };
import file11 from "../../annotations/tests/applicators/property-names.json" with { type: "text" };
import file12 from "../../annotations/tests/applicators/repeated-keywords.json" with { type: "text" };
import file13 from "../../annotations/tests/applicators/several-values.json" with { type: "text" };
import file14 from "../../annotations/tests/applicators/tuples.json" with { type: "text" };
import file15 from "../../annotations/tests/applicators/unevaluated-items.json" with { type: "text" };
import file16 from "../../annotations/tests/applicators/unevaluated-properties.json" with { type: "text" };
import file17 from "../../annotations/tests/assertions/equality.json" with { type: "text" };
import file18 from "../../annotations/tests/assertions/numbers.json" with { type: "text" };
import file19 from "../../annotations/tests/assertions/objects-and-arrays.json" with { type: "text" };
import file20 from "../../annotations/tests/assertions/strings.json" with { type: "text" };
import file21 from "../../annotations/tests/closed/arrays-beside.json" with { type: "text" };
import file22 from "../../annotations/tests/closed/arrays.json" with { type: "text" };
import file23 from "../../annotations/tests/closed/nested-objects.json" with { type: "text" };
import file24 from "../../annotations/tests/closed/objects-beside.json" with { type: "text" };
import file25 from "../../annotations/tests/closed/objects.json" with { type: "text" };
import file26 from "../../annotations/tests/everyday/arrays.json" with { type: "text" };
import file27 from "../../annotations/tests/everyday/documents.json" with { type: "text" };
import file28 from "../../annotations/tests/everyday/objects.json" with { type: "text" };
import file29 from "../../annotations/tests/everyday/scalars.json" with { type: "text" };
import file30 from "../../annotations/tests/everyday/unions.json" with { type: "text" };
import file31 from "../../annotations/tests/everyday/wide.json" with { type: "text" };
import file32 from "../../annotations/tests/identifiers/base-uri.json" with { type: "text" };
import file33 from "../../annotations/tests/identifiers/false-ids.json" with { type: "text" };
import file34 from "../../annotations/tests/identifiers/intact-values.json" with { type: "text" };
import file35 from "../../annotations/tests/identifiers/normalisation.json" with { type: "text" };
import file36 from "../../annotations/tests/identifiers/schemes.json" with { type: "text" };
import file37 from "../../annotations/tests/keywords/content-encoding.json" with { type: "text" };
import file38 from "../../annotations/tests/keywords/content-media-type.json" with { type: "text" };
import file39 from "../../annotations/tests/keywords/content-schema.json" with { type: "text" };
import file40 from "../../annotations/tests/keywords/default.json" with { type: "text" };
import file41 from "../../annotations/tests/keywords/deprecated.json" with { type: "text" };
import file42 from "../../annotations/tests/keywords/description.json" with { type: "text" };
import file43 from "../../annotations/tests/keywords/examples.json" with { type: "text" };
import file44 from "../../annotations/tests/keywords/extensions.json" with { type: "text" };
import file45 from "../../annotations/tests/keywords/format.json" with { type: "text" };
import file46 from "../../annotations/tests/keywords/not-annotations.json" with { type: "text" };
import file47 from "../../annotations/tests/keywords/read-only.json" with { type: "text" };
import file48 from "../../annotations/tests/keywords/title.json" with { type: "text" };
import file49 from "../../annotations/tests/keywords/write-only.json" with { type: "text" };
import file50 from "../../annotations/tests/locations/evaluation.json" with { type: "text" };
import file51 from "../../annotations/tests/locations/instance-names.json" with { type: "text" };
import file52 from "../../annotations/tests/locations/schema-names.json" with { type: "text" };
import file53 from "../../annotations/tests/optional/applicator-values.json" with { type: "text" };
import file54 from "../../annotations/tests/optional/applicators/property-names.json" with { type: "text" };
import file55 from "../../annotations/tests/optional/assertions/numbers.json" with { type: "text" };
import file56 from "../../annotations/tests/optional/assertions/patterns.json" with { type: "text" };
import file57 from "../../annotations/tests/optional/closed/other-dialects.json" with { type: "text" };
import file58 from "../../annotations/tests/optional/content.json" with { type: "text" };
import file59 from "../../annotations/tests/optional/everyday/scalars.json" with { type: "text" };
import file60 from "../../annotations/tests/optional/format.json" with { type: "text" };
import file61 from "../../annotations/tests/optional/identifiers/base-uri.json" with { type: "text" };
import file62 from "../../annotations/tests/optional/identifiers/false-anchors.json" with { type: "text" };
import file63 from "../../annotations/tests/optional/identifiers/false-ids.json" with { type: "text" };
import file64 from "../../annotations/tests/optional/identifiers/intact-values.json" with { type: "text" };
import file65 from "../../annotations/tests/optional/keywords/content-encoding.json" with { type: "text" };
import file66 from "../../annotations/tests/optional/keywords/content-media-type.json" with { type: "text" };
import file67 from "../../annotations/tests/optional/keywords/default.json" with { type: "text" };
import file68 from "../../annotations/tests/optional/keywords/deprecated.json" with { type: "text" };
import file69 from "../../annotations/tests/optional/keywords/not-annotations.json" with { type: "text" };
import file70 from "../../annotations/tests/optional/locations/evaluation.json" with { type: "text" };
import file71 from "../../annotations/tests/optional/other-dialects.json" with { type: "text" };
import file72 from "../../annotations/tests/optional/property-names.json" with { type: "text" };
import file73 from "../../annotations/tests/optional/references/cross-dialect.json" with { type: "text" };
import file74 from "../../annotations/tests/optional/references/pointers.json" with { type: "text" };
import file75 from "../../annotations/tests/optional/references/recursion.json" with { type: "text" };
import file76 from "../../annotations/tests/optional/references/siblings.json" with { type: "text" };
import file77 from "../../annotations/tests/optional/references/targets.json" with { type: "text" };
import file78 from "../../annotations/tests/optional/references/vocabularies.json" with { type: "text" };
import file79 from "../../annotations/tests/optional/references.json" with { type: "text" };
import file80 from "../../annotations/tests/optional/repeated-values.json" with { type: "text" };
import file81 from "../../annotations/tests/optional/unknown-keywords.json" with { type: "text" };
import file82 from "../../annotations/tests/pairs/below-conditions.json" with { type: "text" };
import file83 from "../../annotations/tests/pairs/below-contains-and-tuples.json" with { type: "text" };
import file84 from "../../annotations/tests/pairs/below-draft3.json" with { type: "text" };
import file85 from "../../annotations/tests/pairs/below-logic.json" with { type: "text" };
import file86 from "../../annotations/tests/pairs/below-members.json" with { type: "text" };
import file87 from "../../annotations/tests/pairs/below-references.json" with { type: "text" };
import file88 from "../../annotations/tests/pairs/below-unevaluated.json" with { type: "text" };
import file89 from "../../annotations/tests/pairs/beside-arrays.json" with { type: "text" };
import file90 from "../../annotations/tests/pairs/beside-in-place.json" with { type: "text" };
import file91 from "../../annotations/tests/pairs/beside-objects.json" with { type: "text" };
import file92 from "../../annotations/tests/pairs/beside-unevaluated.json" with { type: "text" };
import file93 from "../../annotations/tests/references/anchors.json" with { type: "text" };
import file94 from "../../annotations/tests/references/cross-dialect.json" with { type: "text" };
import file95 from "../../annotations/tests/references/deep-recursion.json" with { type: "text" };
import file96 from "../../annotations/tests/references/dynamic-ref.json" with { type: "text" };
import file97 from "../../annotations/tests/references/external.json" with { type: "text" };
import file98 from "../../annotations/tests/references/pointers.json" with { type: "text" };
import file99 from "../../annotations/tests/references/recursion.json" with { type: "text" };
import file100 from "../../annotations/tests/references/recursive-ref.json" with { type: "text" };
import file101 from "../../annotations/tests/references/siblings.json" with { type: "text" };
import file102 from "../../annotations/tests/references/targets.json" with { type: "text" };
import file103 from "../../annotations/tests/references/vocabularies.json" with { type: "text" };

export const SUITE_TEXTS: Readonly<Record<string, string>> = {
  "applicators/all-of.json": file0,
  "applicators/any-of.json": file1,
  "applicators/booleans.json": file2,
  "applicators/conditionals.json": file3,
  "applicators/contains.json": file4,
  "applicators/dependencies.json": file5,
  "applicators/draft3.json": file6,
  "applicators/items.json": file7,
  "applicators/not.json": file8,
  "applicators/one-of.json": file9,
  "applicators/properties.json": file10,
  "applicators/property-names.json": file11,
  "applicators/repeated-keywords.json": file12,
  "applicators/several-values.json": file13,
  "applicators/tuples.json": file14,
  "applicators/unevaluated-items.json": file15,
  "applicators/unevaluated-properties.json": file16,
  "assertions/equality.json": file17,
  "assertions/numbers.json": file18,
  "assertions/objects-and-arrays.json": file19,
  "assertions/strings.json": file20,
  "closed/arrays-beside.json": file21,
  "closed/arrays.json": file22,
  "closed/nested-objects.json": file23,
  "closed/objects-beside.json": file24,
  "closed/objects.json": file25,
  "everyday/arrays.json": file26,
  "everyday/documents.json": file27,
  "everyday/objects.json": file28,
  "everyday/scalars.json": file29,
  "everyday/unions.json": file30,
  "everyday/wide.json": file31,
  "identifiers/base-uri.json": file32,
  "identifiers/false-ids.json": file33,
  "identifiers/intact-values.json": file34,
  "identifiers/normalisation.json": file35,
  "identifiers/schemes.json": file36,
  "keywords/content-encoding.json": file37,
  "keywords/content-media-type.json": file38,
  "keywords/content-schema.json": file39,
  "keywords/default.json": file40,
  "keywords/deprecated.json": file41,
  "keywords/description.json": file42,
  "keywords/examples.json": file43,
  "keywords/extensions.json": file44,
  "keywords/format.json": file45,
  "keywords/not-annotations.json": file46,
  "keywords/read-only.json": file47,
  "keywords/title.json": file48,
  "keywords/write-only.json": file49,
  "locations/evaluation.json": file50,
  "locations/instance-names.json": file51,
  "locations/schema-names.json": file52,
  "optional/applicator-values.json": file53,
  "optional/applicators/property-names.json": file54,
  "optional/assertions/numbers.json": file55,
  "optional/assertions/patterns.json": file56,
  "optional/closed/other-dialects.json": file57,
  "optional/content.json": file58,
  "optional/everyday/scalars.json": file59,
  "optional/format.json": file60,
  "optional/identifiers/base-uri.json": file61,
  "optional/identifiers/false-anchors.json": file62,
  "optional/identifiers/false-ids.json": file63,
  "optional/identifiers/intact-values.json": file64,
  "optional/keywords/content-encoding.json": file65,
  "optional/keywords/content-media-type.json": file66,
  "optional/keywords/default.json": file67,
  "optional/keywords/deprecated.json": file68,
  "optional/keywords/not-annotations.json": file69,
  "optional/locations/evaluation.json": file70,
  "optional/other-dialects.json": file71,
  "optional/property-names.json": file72,
  "optional/references/cross-dialect.json": file73,
  "optional/references/pointers.json": file74,
  "optional/references/recursion.json": file75,
  "optional/references/siblings.json": file76,
  "optional/references/targets.json": file77,
  "optional/references/vocabularies.json": file78,
  "optional/references.json": file79,
  "optional/repeated-values.json": file80,
  "optional/unknown-keywords.json": file81,
  "pairs/below-conditions.json": file82,
  "pairs/below-contains-and-tuples.json": file83,
  "pairs/below-draft3.json": file84,
  "pairs/below-logic.json": file85,
  "pairs/below-members.json": file86,
  "pairs/below-references.json": file87,
  "pairs/below-unevaluated.json": file88,
  "pairs/beside-arrays.json": file89,
  "pairs/beside-in-place.json": file90,
  "pairs/beside-objects.json": file91,
  "pairs/beside-unevaluated.json": file92,
  "references/anchors.json": file93,
  "references/cross-dialect.json": file94,
  "references/deep-recursion.json": file95,
  "references/dynamic-ref.json": file96,
  "references/external.json": file97,
  "references/pointers.json": file98,
  "references/recursion.json": file99,
  "references/recursive-ref.json": file100,
  "references/siblings.json": file101,
  "references/targets.json": file102,
  "references/vocabularies.json": file103,
};
