import type { CaseModel } from "../case_model.ts";
import type { RemoteFile } from "../convention_subjects.ts";
import type { Rule } from "../rule.ts";

/** The URIs of the documents that a case loads, directly or through other remotes. */
function loadedDocuments(model: CaseModel): string[] {
  return model.index().subschemas.filter(({ parent }) => !parent).map(({ document }) => document);
}

export const unusedRemote: Rule<RemoteFile> = {
  name: "unused-remote",
  severity: "warning",
  *check({ uri, remotes, repository }) {
    const folders = repository?.folders ?? [];
    // A file that cannot be read may be the one that uses the remote.
    if (!remotes || folders.length === 0 || !folders.every(({ isComplete }) => isComplete)) return;
    if (folders.some((folder) => folder.find(loadedDocuments, uri).length > 0)) return;
    yield {
      path: [],
      message: `No test refers to ${uri}, directly or through another remote.`,
      hint: "Delete the file, or add the test that needs it.",
    };
  },
};
