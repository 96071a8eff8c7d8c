import { basename, dirname } from "node:path";
import type { AnyFile } from "../convention_subjects.ts";
import { findDialectFolder } from "../repository.ts";
import type { Rule } from "../rule.ts";

export const misplacedFile: Rule<AnyFile> = {
  name: "misplaced-file",
  severity: "error",
  *check({ source, content }) {
    const folder = findDialectFolder(source.file);
    if (!folder || basename(dirname(folder)) !== "tests" || content === "validation") return;
    yield {
      path: [],
      message: `Test runners read every JSON file in tests/${basename(folder)}/ as an array of ` +
        "validation cases, and this file is not one.",
      hint:
        'Write [{ "description": "…", "schema": {}, "tests": [{ "description": "…", "data": 1, ' +
        '"valid": true }] }]. A schema that tests refer to belongs in remotes/.',
    };
  },
};
