import { listDescriptions } from "../descriptions.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

const MAX_LENGTH = { case: 149, test: 69 };

export const descriptionLength: Rule<FileUnderCheck> = {
  name: "description-length",
  severity: "error",
  layouts: ["validation", "unified"],
  *check(file) {
    for (const { of, path, text } of listDescriptions(file)) {
      const { length } = [...text];
      if (length <= MAX_LENGTH[of]) continue;
      yield {
        path,
        message: `This description has ${length} characters. That of a ${of} may have ${
          MAX_LENGTH[of]
        }.`,
        hint: 'Shorten it. Details can go in a "comment" beside it.',
      };
    }
  },
};
