import { SUITE_TEXTS } from "./bundled_suite.generated.ts";
import type { FoundFile } from "../json/files.ts";
import { Source } from "../json/source.ts";

/** Where the suite lies in the project, and how reports name its files. */
const SUITE_FOLDER = "annotations/tests";

/** The project's own suite. It is imported as text, so reading it needs no permission. */
export function bundledFiles(): FoundFile[] {
  return Object.entries(SUITE_TEXTS).map(([name, text]) => {
    const file = `${SUITE_FOLDER}/${name}`;
    return { file, name, read: () => new Source(file, text) };
  });
}
