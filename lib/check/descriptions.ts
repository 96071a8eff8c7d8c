import { CASES_PATH } from "../harness/layout.ts";
import { type Path, valueAt } from "../json/json.ts";
import type { FileUnderCheck } from "./file_shape.ts";
import { itemPaths } from "./parts.ts";

export interface Description {
  of: "case" | "test";
  path: Path;
  text: string;
}

/** The descriptions of a file's cases and tests. */
export function listDescriptions({ source, layout }: FileUnderCheck): Description[] {
  const describe = (of: Description["of"], holder: Path): Description[] => {
    const path = [...holder, "description"];
    const text = valueAt(source.value, path);
    return typeof text === "string" ? [{ of, path, text }] : [];
  };
  return itemPaths(source, CASES_PATH[layout]).flatMap((path) => [
    ...describe("case", path),
    ...itemPaths(source, [...path, "tests"]).flatMap((test) => describe("test", test)),
  ]);
}
