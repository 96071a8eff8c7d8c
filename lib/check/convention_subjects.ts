// What the conventions look at. A convention is a rule that is off until the user turns it on.

import type { Layout, OtherContent } from "../harness/content.ts";
import type { Remotes } from "../harness/remotes.ts";
import type { Source } from "../json/source.ts";
import type { Assessment } from "./assessed_case.ts";
import type { CaseModel } from "./case_model.ts";
import type { FileUnderCheck } from "./file_shape.ts";
import type { Repository } from "./repository.ts";
import type { Rule } from "./rule.ts";

/** Conventions, by what they look at. */
export interface Conventions {
  /** On any JSON file. A file that breaks one is not checked further. */
  placement: readonly Rule<AnyFile>[];
  /** On a file in the folder of remotes. */
  remote: readonly Rule<RemoteFile>[];
  /** On a test file as a whole. */
  file: readonly Rule<FileUnderCheck>[];
  /** On a case, after the default rules. */
  case: readonly Rule<CaseInSuite>[];
}

/** A case that the default rules have been applied to. */
export interface CaseInSuite {
  layout: Layout;
  model: CaseModel;
  /** Its results in the claimed dialect that suits it best. */
  home: Assessment;
  /** The other validation tests. There are none for a case outside a dialect's folder. */
  repository: Repository | undefined;
}

/** A JSON file of any kind, with what it seems to hold. */
export interface AnyFile {
  source: Source;
  content: Layout | OtherContent;
}

/** A file in the folder of remotes. */
export interface RemoteFile {
  source: Source;
  /** Its path below the folder of remotes. */
  name: string;
  /** The URI under which tests find it. */
  uri: string;
  remotes: Remotes | undefined;
  repository: Repository | undefined;
}

/**
 * Whether a default rule has reported an error whose message names any ignored keyword or format.
 * A convention about those then stays silent, so that one mistake gives one problem.
 */
export function isAlreadyExplained({ findings }: Assessment): boolean {
  return findings.some(({ rule }) => /^(reference-disagrees|unresolved-reference)$/.test(rule));
}
