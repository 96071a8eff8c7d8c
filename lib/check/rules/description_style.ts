import { replace } from "../../json/edits.ts";
import { listDescriptions } from "../descriptions.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

/** A capital SHOULD is allowed, since it quotes a requirement of the specification. */
function findPadding(text: string): string | undefined {
  return (/\bshould\b/.exec(text) ?? /\btests? that\b/i.exec(text))?.[0];
}

export const descriptionStyle: Rule<FileUnderCheck> = {
  name: "description-style",
  severity: "error",
  layouts: ["validation", "unified"],
  *check(file) {
    for (const { path, text } of listDescriptions(file)) {
      const padding = findPadding(text);
      if (!padding) continue;
      // Without a leading "tests that" a sentence is left. Removing "should" needs a new verb.
      const [, rest] = /^tests? that (\S.*)$/is.exec(text) ?? [];
      yield {
        path,
        message: `The description says "${padding}". Here a description states what happens.`,
        hint: 'Write "a string is invalid", not "a string should be invalid" or "tests that a ' +
          'string is invalid".',
        fix: rest && !findPadding(rest)
          ? replace(file.source.nodeAt(path), JSON.stringify(rest))
          : undefined,
      };
    }
  },
};
