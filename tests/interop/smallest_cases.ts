import { findDialect } from "../../lib/format/dialects.ts";
import { tableUnder } from "./page.ts";

const codeSpans = (cell: string): string[] => cell.split("`").filter((_, i) => i % 2 === 1);

/** The bugs that the docs list for an implementation, as the cases of a test file. */
export function smallestCases(name: string): { description: string }[] {
  return tableUnder(name).slice(1).map(([bug, dialect, schemas, instance, subject, expected]) => {
    const json = (cell: string): unknown => JSON.parse(codeSpans(cell)[0]!);
    const [, uri, external] = codeSpans(schemas!);
    const [keyword, location = ""] = codeSpans(subject!);
    return {
      description: `${name}: ${bug}`,
      compatibility: `=${findDialect(dialect!)!.release}`,
      schema: json(schemas!),
      externalSchemas: uri ? { [uri]: JSON.parse(external!) } : undefined,
      tests: [{
        instance: json(instance!),
        assertions: [{ location, keyword, expected: json(expected!) }],
      }],
    };
  });
}
