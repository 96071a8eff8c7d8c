import { quote } from "../../system/text.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Rule } from "../rule.ts";

export const duplicateIdentifier: Rule<DialectCase> = {
  name: "duplicate-identifier",
  severity: "error",
  check: ({ index, model }) =>
    // A dynamic anchor clashes twice in 2020-12, where it is a plain anchor too.
    [...new Map(index.clashes.map((clash) => [clash.second, clash])).values()].map((
      { identifier, first, second, keyword },
    ) => ({
      path: model.pathInFile(second, ...keyword ? [keyword] : []),
      at: keyword ? undefined : "key",
      message: `${
        quote(identifier.replace(ROOT_URI, "") || "#")
      } already identifies the schema on line ${model.source.lineAt(model.pathInFile(first))}${
        model.whereIs(first)
      }.`,
      hint:
        "Give each schema its own identifier: implementations differ on which of two they keep.",
    })),
};
