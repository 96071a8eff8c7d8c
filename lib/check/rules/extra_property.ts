import { replace } from "../../json/edits.ts";
import { member, type Path, valueAt } from "../../json/json.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import { itemPaths } from "../parts.ts";
import type { Rule } from "../rule.ts";

/** The properties that our format allows and the official one does not, each with a remedy. */
const HINTS = {
  $comment: 'Outside a schema, write "comment".',
  compatibility: "Remove it. The folder says which draft the case is for.",
  externalSchemas: "Put each of these schemas in a file in the remotes folder.",
};

export const extraProperty: Rule<FileUnderCheck> = {
  name: "extra-property",
  severity: "error",
  layouts: ["validation"],
  *check({ source, isOutput }) {
    // The meta-schema of output tests allows none of them, so `unknown-property` reports them.
    for (const casePath of isOutput ? [] : itemPaths(source, [])) {
      const places: Path[] = [
        ...Object.keys(HINTS).map((name) => [...casePath, name]),
        ...itemPaths(source, [...casePath, "tests"]).map((test) => [...test, "$comment"]),
      ];
      for (const path of places.filter((path) => valueAt(source.value, path) !== undefined)) {
        const name = path.at(-1) as keyof typeof HINTS;
        const canRename = name === "$comment" &&
          member(valueAt(source.value, path.slice(0, -1)), "comment") === undefined;
        yield {
          path,
          at: "key",
          message: `The official validation tests do not allow "${name}" here.`,
          hint: HINTS[name],
          fix: canRename ? replace(source.nodeAt(path).key!, '"comment"') : undefined,
        };
      }
    }
  },
};
