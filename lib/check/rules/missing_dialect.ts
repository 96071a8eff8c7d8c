import { isObject } from "../../json/json.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import type { Rule } from "../rule.ts";
import { draftName } from "../wording.ts";

export const missingDialect: Rule<CaseInSuite> = {
  name: "missing-dialect",
  severity: "warning",
  layouts: ["validation"],
  *check({ model: { folder, source, path, value: { schema }, notes } }) {
    if (!folder || folder.release < 2019 || !isObject(schema) || "$schema" in schema) return;
    if (notes.includes("$schema")) return;
    const member = `"$schema": "${folder.uri}"`;
    const { start, end, children } = source.nodeAt([...path, "schema"]);
    const first = children?.[0]?.key?.start;
    const gap = first === undefined ? "" : source.text.slice(start + 1, first);
    yield {
      path: [...path, "schema"],
      at: "key",
      message: `This schema has no "$schema". From draft 2019-09 on, test runners rely on it to ` +
        "choose the draft.",
      hint: `Add ${member} for ${draftName(folder)}. If the case is about leaving it out, name ` +
        '"$schema" in its description or "comment".',
      fix: first === undefined
        ? { start, end, text: `{ ${member} }` }
        : { start: first, end: first, text: `${member},${gap || " "}` },
    };
  },
};
