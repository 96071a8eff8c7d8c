// The conventions of the official suite's repository: rules that are off until `--preset official`
// or `--rule` turns them on. A check without those options does not load this file.

import type { Conventions } from "./convention_subjects.ts";
import { descriptionLength } from "./rules/description_length.ts";
import { descriptionStyle } from "./rules/description_style.ts";
import { duplicateCase } from "./rules/duplicate_case.ts";
import { duplicateData } from "./rules/duplicate_data.ts";
import { extraProperty } from "./rules/extra_property.ts";
import { ignoredKeyword } from "./rules/ignored_keyword.ts";
import { invalidRemote } from "./rules/invalid_remote.ts";
import { misleadingDescription } from "./rules/misleading_description.ts";
import { misplacedFile } from "./rules/misplaced_file.ts";
import { missingDialect } from "./rules/missing_dialect.ts";
import { missingInDraft } from "./rules/missing_in_draft.ts";
import { outputTests } from "./rules/output_tests.ts";
import { refSiblings } from "./rules/ref_siblings.ts";
import { sharedIdentifier } from "./rules/shared_identifier.ts";
import { specificationEntry } from "./rules/specification_entry.ts";
import { undefinedBehaviour } from "./rules/undefined_behaviour.ts";
import { unknownFormat } from "./rules/unknown_format.ts";
import { unportableBehaviour } from "./rules/unportable_behaviour.ts";
import { unusedRemote } from "./rules/unused_remote.ts";
import { wrongDialect } from "./rules/wrong_dialect.ts";

export const CONVENTIONS: Conventions = {
  placement: [misplacedFile],
  remote: [invalidRemote, unusedRemote],
  file: [
    descriptionLength,
    descriptionStyle,
    extraProperty,
    specificationEntry,
    outputTests,
  ],
  case: [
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
  ],
};
