// The rules that are on by default, by what they look at. `conventions.ts` lists the others, and
// `docs/rules.md` describes all of them.

import type { CaseModel } from "./case_model.ts";
import type { DialectCase } from "./dialect_case.ts";
import type { CaseInDialects } from "./dialect_fit.ts";
import type { AssertionInDialect } from "./expected_keys.ts";
import type { FileUnderCheck } from "./file_shape.ts";
import type { Rule } from "./rule.ts";
import { compatibilityEmpty } from "./rules/compatibility_empty.ts";
import { compatibilityOverridden } from "./rules/compatibility_overridden.ts";
import { compatibilitySyntax } from "./rules/compatibility_syntax.ts";
import { contradiction } from "./rules/contradiction.ts";
import { demandsOpenPoint } from "./rules/demands_open_point.ts";
import { duplicateDescription } from "./rules/duplicate_description.ts";
import { duplicateIdentifier } from "./rules/duplicate_identifier.ts";
import { duplicatePlace } from "./rules/duplicate_place.ts";
import { emptyList } from "./rules/empty_list.ts";
import { invalidSchema } from "./rules/invalid_schema.ts";
import { keyIsEvaluationPath } from "./rules/key_is_evaluation_path.ts";
import { keyLacksKeyword } from "./rules/key_lacks_keyword.ts";
import { keyNamesKeyword } from "./rules/key_names_keyword.ts";
import { keyNotReached } from "./rules/key_not_reached.ts";
import { keyUnresolved } from "./rules/key_unresolved.ts";
import { keyWrongValue } from "./rules/key_wrong_value.ts";
import { locationAbsent } from "./rules/location_absent.ts";
import { locationSyntax } from "./rules/location_syntax.ts";
import { misspeltKeyword } from "./rules/misspelt_keyword.ts";
import { needlessId } from "./rules/needless_id.ts";
import { needlessSchema } from "./rules/needless_schema.ts";
import { nonCanonicalKey } from "./rules/non_canonical_key.ts";
import { notBundled } from "./rules/not_bundled.ts";
import { olderFormat } from "./rules/older_format.ts";
import { propertyOrder } from "./rules/property_order.ts";
import { redundantConstraint } from "./rules/redundant_constraint.ts";
import { referenceDisagrees } from "./rules/reference_disagrees.ts";
import { referenceLoop } from "./rules/reference_loop.ts";
import { repeatedAssertion } from "./rules/repeated_assertion.ts";
import { retrievalUri } from "./rules/retrieval_uri.ts";
import { retrievalUriDependence } from "./rules/retrieval_uri_dependence.ts";
import { shape } from "./rules/shape.ts";
import { sortOrder } from "./rules/sort_order.ts";
import { unknownProperty } from "./rules/unknown_property.ts";
import { unresolvedReference } from "./rules/unresolved_reference.ts";
import { unusedExternal } from "./rules/unused_external.ts";
import { wrongCompatibility } from "./rules/wrong_compatibility.ts";
import type { ClaimInDialect } from "./verify.ts";

/** On a file as a whole. */
export const FILE_RULES: readonly Rule<FileUnderCheck>[] = [
  olderFormat,
  unknownProperty,
  shape,
  emptyList,
  duplicateDescription,
  propertyOrder,
  notBundled,
];

/**
 * On a case, in no particular dialect. Each rule skips the assertions in which an earlier one found
 * an error.
 */
export const CASE_RULES: readonly Rule<CaseModel>[] = [
  compatibilitySyntax,
  compatibilityEmpty,
  compatibilityOverridden,
  redundantConstraint,
  retrievalUri,
  locationSyntax,
  locationAbsent,
  contradiction,
  repeatedAssertion,
  misspeltKeyword,
];

/** On a case's schemas in one dialect. If one finds a problem, the case is not checked further. */
export const SCHEMA_RULES: readonly Rule<DialectCase>[] = [
  invalidSchema,
  duplicateIdentifier,
  unresolvedReference,
  retrievalUriDependence,
  referenceLoop,
];

/**
 * On the keys of one `expected` in one dialect. Only the first rule that finds a problem is
 * reported.
 */
export const KEY_RULES: readonly Rule<AssertionInDialect>[] = [
  keyNamesKeyword,
  keyIsEvaluationPath,
  keyUnresolved,
  duplicatePlace,
  keyLacksKeyword,
  keyWrongValue,
  keyNotReached,
];

/** The key rules that an assertion can break even if it expects the right annotations. */
export const VERIFIED_KEY_RULES: readonly Rule<AssertionInDialect>[] = [
  keyUnresolved,
  duplicatePlace,
];

/** On a validation test, or on an assertion whose keys have no error, in one dialect. */
export const CLAIM_RULES: readonly Rule<ClaimInDialect>[] = [referenceDisagrees];

/** On the differences between a case's dialects. */
export const CROSS_DIALECT_RULES: readonly Rule<CaseInDialects>[] = [
  wrongCompatibility,
  demandsOpenPoint,
];

/** On a case whose schemas have no error, in the dialect that suits it best. */
export const STYLE_RULES: readonly Rule<CaseInDialects>[] = [
  sortOrder,
  nonCanonicalKey,
  needlessSchema,
  needlessId,
  unusedExternal,
];

/** The rules that are on unless the user turns them off. */
export const DEFAULT_RULES: readonly Rule<never>[] = [
  ...FILE_RULES,
  ...CASE_RULES,
  ...SCHEMA_RULES,
  ...KEY_RULES,
  ...CLAIM_RULES,
  ...CROSS_DIALECT_RULES,
  ...STYLE_RULES,
];

/** The names of the problems that keep a file or a case from being checked. They are always on. */
export const READING_RULES: readonly string[] = [
  "unreadable",
  "encoding",
  "limit",
  "json-syntax",
  "duplicate-key",
  "not-a-test-file",
  "internal-error",
];
