// Every rule, by what it looks at. `docs/rules.md` describes each.

import type { CaseModel } from "./case_model.ts";
import type { AnyFile, CaseInSuite, RemoteFile } from "./convention.ts";
import type { DialectCase } from "./dialect_case.ts";
import type { CaseInDialects } from "./dialect_fit.ts";
import type { AssertionInDialect } from "./expected_keys.ts";
import type { TestFile } from "./file_shape.ts";
import type { Rule } from "./rule.ts";
import { compatibilityEmpty } from "./rules/compatibility_empty.ts";
import { compatibilityOverridden } from "./rules/compatibility_overridden.ts";
import { compatibilitySyntax } from "./rules/compatibility_syntax.ts";
import { contradiction } from "./rules/contradiction.ts";
import { demandsOpenPoint } from "./rules/demands_open_point.ts";
import { descriptionLength } from "./rules/description_length.ts";
import { descriptionStyle } from "./rules/description_style.ts";
import { duplicateCase } from "./rules/duplicate_case.ts";
import { duplicateData } from "./rules/duplicate_data.ts";
import { duplicateDescription } from "./rules/duplicate_description.ts";
import { duplicateIdentifier } from "./rules/duplicate_identifier.ts";
import { duplicatePlace } from "./rules/duplicate_place.ts";
import { emptyList } from "./rules/empty_list.ts";
import { extraProperty } from "./rules/extra_property.ts";
import { ignoredKeyword } from "./rules/ignored_keyword.ts";
import { invalidRemote } from "./rules/invalid_remote.ts";
import { invalidSchema } from "./rules/invalid_schema.ts";
import { keyIsEvaluationPath } from "./rules/key_is_evaluation_path.ts";
import { keyLacksKeyword } from "./rules/key_lacks_keyword.ts";
import { keyNamesKeyword } from "./rules/key_names_keyword.ts";
import { keyNotReached } from "./rules/key_not_reached.ts";
import { keyUnresolved } from "./rules/key_unresolved.ts";
import { keyWrongValue } from "./rules/key_wrong_value.ts";
import { locationAbsent } from "./rules/location_absent.ts";
import { locationSyntax } from "./rules/location_syntax.ts";
import { misleadingDescription } from "./rules/misleading_description.ts";
import { misplacedFile } from "./rules/misplaced_file.ts";
import { missingDialect } from "./rules/missing_dialect.ts";
import { missingInDraft } from "./rules/missing_in_draft.ts";
import { misspeltKeyword } from "./rules/misspelt_keyword.ts";
import { needlessId } from "./rules/needless_id.ts";
import { needlessSchema } from "./rules/needless_schema.ts";
import { nonCanonicalKey } from "./rules/non_canonical_key.ts";
import { notBundled } from "./rules/not_bundled.ts";
import { olderFormat } from "./rules/older_format.ts";
import { outputTests } from "./rules/output_tests.ts";
import { propertyOrder } from "./rules/property_order.ts";
import { redundantConstraint } from "./rules/redundant_constraint.ts";
import { refSiblings } from "./rules/ref_siblings.ts";
import { referenceDisagrees } from "./rules/reference_disagrees.ts";
import { referenceLoop } from "./rules/reference_loop.ts";
import { repeatedAssertion } from "./rules/repeated_assertion.ts";
import { retrievalUri } from "./rules/retrieval_uri.ts";
import { retrievalUriDependence } from "./rules/retrieval_uri_dependence.ts";
import { shape } from "./rules/shape.ts";
import { sharedIdentifier } from "./rules/shared_identifier.ts";
import { sortOrder } from "./rules/sort_order.ts";
import { specificationEntry } from "./rules/specification_entry.ts";
import { undefinedBehaviour } from "./rules/undefined_behaviour.ts";
import { unknownFormat } from "./rules/unknown_format.ts";
import { unknownProperty } from "./rules/unknown_property.ts";
import { unportableBehaviour } from "./rules/unportable_behaviour.ts";
import { unresolvedReference } from "./rules/unresolved_reference.ts";
import { unusedExternal } from "./rules/unused_external.ts";
import { unusedRemote } from "./rules/unused_remote.ts";
import { wrongCompatibility } from "./rules/wrong_compatibility.ts";
import { wrongDialect } from "./rules/wrong_dialect.ts";
import type { ClaimInDialect } from "./verify.ts";

/** On a file as a whole. */
export const FILE_RULES: readonly Rule<TestFile>[] = [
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

// The conventions of the official suite's repository. Each is off until `--preset official` gives
// it the severity that it states, or `--rule` gives it one.

/** On any JSON file. A file that breaks one is not checked further. */
export const PLACEMENT_CONVENTIONS: readonly Rule<AnyFile>[] = [misplacedFile];

/** On a file in the folder of remotes. */
export const REMOTE_CONVENTIONS: readonly Rule<RemoteFile>[] = [invalidRemote, unusedRemote];

/** On a test file as a whole. */
export const FILE_CONVENTIONS: readonly Rule<TestFile>[] = [
  descriptionLength,
  descriptionStyle,
  extraProperty,
  specificationEntry,
  outputTests,
];

/** On a case, after the default rules. */
export const CASE_CONVENTIONS: readonly Rule<CaseInSuite>[] = [
  missingDialect,
  wrongDialect,
  ignoredKeyword,
  refSiblings,
  unknownFormat,
  undefinedBehaviour,
  unportableBehaviour,
  misleadingDescription,
  duplicateData,
  duplicateCase,
  sharedIdentifier,
  missingInDraft,
];

export const CONVENTIONS: readonly Rule<never>[] = [
  ...PLACEMENT_CONVENTIONS,
  ...REMOTE_CONVENTIONS,
  ...FILE_CONVENTIONS,
  ...CASE_CONVENTIONS,
];
