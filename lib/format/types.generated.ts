// Written by `deno task generate`. Do not edit.
// deno-fmt-ignore-file

import type { Json, Schema } from "../json/json.ts";

/**
 * A file of JSON Schema annotation tests.
 */
export interface TestFile {
  /**
   * Where editors find this meta-schema.
   */
  $schema?: string;
  /**
   * The topic that the cases of this file share.
   */
  description: string;
  /**
   * A note for readers. Tools ignore it.
   */
  $comment?: string;
  /**
   * The same as `$comment`.
   */
  comment?: string;
  /**
   * The cases.
   *
   * @minItems 1
   */
  suite: Case[];
}

/**
 * One schema, and the instances that are evaluated against it.
 */
export interface Case {
  /**
   * The behaviour under test. Filters and known-failure lists select a case by this text.
   */
  description: string;
  /**
   * A note for readers. Tools ignore it.
   */
  $comment?: string;
  /**
   * The same as `$comment`.
   */
  comment?: string;
  /**
   * The sections that the case rests on. Each entry maps a document (`core`, `validation`, `rfc3986`, …) to a section number, and may have a `quote`.
   *
   * @minItems 1
   */
  specification?: {
    [k: string]: string;
  }[];
  /**
   * The releases in which the case holds, as comma-separated constraints that must all be met: `7` is draft 7 and later, `<=2019` is 2019-09 and earlier, `=2020` is 2020-12 alone, and `9999` is the unreleased v1. Leave it out for every release.
   */
  compatibility?: string;
  /**
   * The schema to evaluate. Without `$schema` it is read in each dialect under test.
   */
  schema: Schema;
  /**
   * Other documents that the schema refers to, by retrieval URI: an absolute URI of any scheme, with no fragment or an empty one. They exist for this case alone, and nothing is fetched.
   */
  externalSchemas?: Record<string, Schema>;
  /**
   * The instances, each with its assertions.
   *
   * @minItems 1
   */
  tests: Test[];
}

/**
 * One instance, and the annotations that it must receive.
 */
export interface Test {
  /**
   * What sets this instance apart from the others of the case.
   */
  description?: string;
  /**
   * A note for readers. Tools ignore it.
   */
  $comment?: string;
  /**
   * The same as `$comment`.
   */
  comment?: string;
  /**
   * The JSON value to evaluate.
   */
  instance: Json;
  /**
   * What must be true of the annotations.
   *
   * @minItems 1
   */
  assertions: Assertion[];
}

/**
 * All the annotations of one keyword at one place in the instance.
 */
export interface Assertion {
  /**
   * A note for readers. Tools ignore it.
   */
  $comment?: string;
  /**
   * The same as `$comment`.
   */
  comment?: string;
  /**
   * A place in the instance, as a plain JSON Pointer: the empty string is the whole instance. It may name a value that the instance lacks, to assert that nothing is attached there.
   */
  location: string;
  /**
   * The keyword that produces the annotations.
   */
  keyword: string;
  /**
   * Each subschema that contributes an annotation, with its value. A key is a URI reference to the subschema, not to the keyword: `#/pointer` from the root of `schema`, or `<retrieval URI>#/pointer`. What evaluation meets last comes first. `{}` asserts that there are no annotations.
   */
  expected: Record<string, Json>;
}

/**
 * Selectors of which none may match.
 *
 * @minItems 1
 */
export type Except = Selector[];

/**
 * Results that are expected to fail, each with its reason.
 */
export interface KnownFailuresFile {
  /**
   * Where editors find this schema.
   */
  $schema?: string;
  /**
   * A note for readers. Tools ignore it.
   */
  $comment?: string;
  /**
   * The version of this format. Absent means 1, which lacks `suite`, `fails`, `message`, `when`, `anyOf` and `except`. Version 3 adds `validityOnly` and `mustFail`, and version 4 `signatures` and `seenCases`.
   */
  formatVersion?: 1 | 2 | 3 | 4;
  /**
   * A hash of four characters for each case that an update has run. Only failures in other cases are compared with `signatures`.
   */
  seenCases?: string;
  knownFailures: KnownFailure[];
}
/**
 * Covers every result that matches all of its selectors. It needs at least one.
 */
export interface KnownFailure {
  /**
   * Why it fails: the bug, and the section of the specification that it breaks.
   */
  reason: string;
  /**
   * Only the cases of the bundled suite, wherever they are read from.
   */
  suite?: "bundled";
  /**
   * The end of a file's or folder's path, or a glob.
   */
  file?: string | string[];
  /**
   * A case's description. `*` and `?` are wildcards.
   */
  case?: string | string[];
  /**
   * A test's description (`*` and `?` are wildcards), or its number within the case, from 1.
   */
  test?: (string | number) | (string | number)[];
  /**
   * An assertion's keyword.
   */
  keyword?: string | string[];
  /**
   * An assertion's instance location.
   */
  location?: string | string[];
  /**
   * Spelt as for `--dialect`.
   */
  dialect?: string | string[];
  /**
   * The way of failing that is excused. Without it, any is.
   */
  fails?:
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")[];
  /**
   * With `"fails": "error"`, the error's message. `*` and `?` are wildcards.
   */
  message?: string;
  /**
   * Traits that a failure must all have, as an update writes them. `|` separates alternatives.
   */
  when?: string | string[];
  /**
   * If true, only the results of `--validity-only`. If false, only the others.
   */
  validityOnly?: boolean;
  /**
   * Selectors of which one must match too.
   *
   * @minItems 1
   */
  anyOf?: Selector[];
  except?: Except;
  /**
   * The traits of the bug's smallest cases. A failure in a new case is known if its own smallest case has them.
   *
   * @minItems 1
   */
  signatures?: ListedSignature[];
  /**
   * The tests whose pass is unexpected. Any other test that the entry covers may pass. Without it, none may.
   *
   * @minItems 1
   */
  mustFail?: NamedTests[];
}
/**
 * Matches what all of its fields match. A field with an array matches any of its values.
 */
export interface Selector {
  /**
   * Only the cases of the bundled suite, wherever they are read from.
   */
  suite?: "bundled";
  /**
   * The end of a file's or folder's path, or a glob.
   */
  file?: string | string[];
  /**
   * A case's description. `*` and `?` are wildcards.
   */
  case?: string | string[];
  /**
   * A test's description (`*` and `?` are wildcards), or its number within the case, from 1.
   */
  test?: (string | number) | (string | number)[];
  /**
   * An assertion's keyword.
   */
  keyword?: string | string[];
  /**
   * An assertion's instance location.
   */
  location?: string | string[];
  /**
   * Spelt as for `--dialect`.
   */
  dialect?: string | string[];
  /**
   * The way of failing that is excused. Without it, any is.
   */
  fails?:
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")[];
  /**
   * With `"fails": "error"`, the error's message. `*` and `?` are wildcards.
   */
  message?: string;
  /**
   * Traits that a failure must all have, as an update writes them. `|` separates alternatives.
   */
  when?: string | string[];
  /**
   * If true, only the results of `--validity-only`. If false, only the others.
   */
  validityOnly?: boolean;
  /**
   * Selectors of which one must match too.
   *
   * @minItems 1
   */
  anyOf?: Selector[];
  except?: Except;
}
/**
 * One form of the bug. It needs `when`, `keyword` or `message`.
 */
export interface ListedSignature {
  /**
   * The way of failing that is excused. Without it, any is.
   */
  fails:
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")
    | ("missing" | "extra" | "value" | "location" | "rejects" | "accepts" | "error" | "timeout")[];
  /**
   * With `"fails": "error"`, the error's message. `*` and `?` are wildcards.
   */
  message?: string;
  /**
   * An assertion's keyword.
   */
  keyword?: string | string[];
  /**
   * Traits that a failure must all have, as an update writes them. `|` separates alternatives.
   */
  when?: string | string[];
  /**
   * Spelt as for `--dialect`.
   */
  dialect?: string | string[];
  /**
   * If true, only the results of `--validity-only`. If false, only the others.
   */
  validityOnly?: boolean;
}
/**
 * Matches the tests that all of its fields match.
 */
export interface NamedTests {
  /**
   * Only the cases of the bundled suite, wherever they are read from.
   */
  suite?: "bundled";
  /**
   * The end of a file's or folder's path, or a glob.
   */
  file?: string | string[];
  /**
   * A case's description. `*` and `?` are wildcards.
   */
  case?: string | string[];
  /**
   * A test's description (`*` and `?` are wildcards), or its number within the case, from 1.
   */
  test?: (string | number) | (string | number)[];
}
