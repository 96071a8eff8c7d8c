import { count } from "../../system/text.ts";
import { isFirstProposal } from "../older_formats.ts";
import { listParts } from "../parts.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

const HINT = "Convert the file with: annotation-tests migrate";

export const olderFormat: Rule<FileUnderCheck> = {
  name: "older-format",
  severity: "error",
  layouts: ["annotation"],
  *check({ source }) {
    const hint = `${HINT} ${source.file}`;
    if (isFirstProposal(source.value)) {
      yield {
        path: [],
        message: 'The file is in an older format, with "subjects" in place of "tests".',
        hint,
      };
      return;
    }
    const arrays = listParts(source).filter(({ kind, value }) =>
      kind === "assertion" && Array.isArray(value.expected)
    );
    if (arrays.length === 0) return;
    const message = `"expected" is an array, as in an older format (${
      count(arrays.length, "assertion")
    } in this file).`;
    yield { path: [...arrays[0]!.path, "expected"], message, hint };
  },
};
