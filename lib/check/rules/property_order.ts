import { reorder } from "../../json/edits.ts";
import { writtenKeys } from "../../json/written.ts";
import { listParts, type PartKind } from "../parts.ts";
import type { FileUnderCheck } from "../file_shape.ts";
import type { Rule } from "../rule.ts";

/** Comments and `specification` may stand anywhere. */
const ORDER: Readonly<Record<PartKind, readonly string[]>> = {
  file: ["$schema", "description", "suite"],
  case: ["description", "compatibility", "schema", "externalSchemas", "tests"],
  test: ["description", "instance", "assertions"],
  assertion: ["location", "keyword", "expected"],
};

export const propertyOrder: Rule<FileUnderCheck> = {
  name: "property-order",
  severity: "warning",
  layouts: ["annotation"],
  *check({ source }) {
    for (const { kind, path, value } of listParts(source)) {
      const written = writtenKeys(value).filter((name) => ORDER[kind].includes(name));
      const wanted = ORDER[kind].filter((name) => written.includes(name));
      const first = wanted.findIndex((name, i) => name !== written[i]);
      if (first < 0) continue;
      const node = source.nodeAt(path);
      const sorted = wanted.map((name) => source.nodeAt([...path, name]));
      yield {
        path: [...path, wanted[first]!],
        at: "key",
        message: `"${wanted[first]}" conventionally comes before "${written[first]}".`,
        hint: `Use the order ${wanted.join(", ")}.`,
        fix: reorder(
          source,
          node,
          node.children!.map((child) => wanted.includes(child.key!.name) ? sorted.shift()! : child),
        ),
      };
    }
  },
};
