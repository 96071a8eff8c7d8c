// The bugs and differences in the shipped known-failures lists, as the docs list them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { KnownFailure } from "../../lib/format/types.generated.ts";
import type { Result, RunReport } from "../../lib/harness/results.ts";
import { ROOT } from "../support.ts";
import { knownFailuresPath } from "./implementations.ts";

const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");

export const isOptional = ({ file }: Result): boolean => file.includes("/optional/");

/** The reasons in an implementation's known failures on the bundled suite. */
export function readReasons(name: string): string[] {
  const { knownFailures }: { knownFailures: KnownFailure[] } = JSON.parse(
    read(knownFailuresPath(name)),
  );
  return knownFailures.map(({ reason }) => reason);
}

/** What a reason says the implementation does, without what the specification says. */
function headline(reason: string): string {
  const text = reason.replace(/^\w+: /, "").split(
    /, (?:though|but|where|(?:to )?which|so) | \(/,
  )[0]!;
  return text[0]!.toUpperCase() + text.slice(1);
}

/** A link from the docs to the line that describes a result's case. */
export function linkTo({ file, line, case: description }: Result): string {
  const above = read(file).split("\n").slice(0, line);
  const at = above.findLastIndex((text) => text.includes(JSON.stringify(description)));
  assert.ok(at >= 0, `${file} does not describe "${description}"`);
  return `../${file}#L${at + 1}`;
}

/** Each bug of an implementation, with the smallest case that shows it. Required cases come first. */
export function bugList(name: string, { results, cases }: RunReport): string[] {
  const size = ({ caseIndex }: Result): number => {
    const { schema, externalSchemas } = cases[caseIndex]!;
    return JSON.stringify([schema, externalSchemas]).length;
  };
  return readReasons(name).filter((reason) => reason.startsWith("Bug")).map((reason) => {
    const [smallest] = results.filter((result) => result.reason === reason)
      .sort((a, b) => Number(isOptional(a)) - Number(isOptional(b)) || size(a) - size(b));
    assert.ok(smallest, `No case shows this bug of ${name}: ${reason}`);
    const label = isOptional(smallest) ? "optional case" : "case";
    return `${headline(reason)} ([${label}](${linkTo(smallest)})).`;
  });
}

/** The differences that several implementations have, with their names. */
export function sharedDifferences(names: readonly string[]): string[] {
  const differences = names.flatMap((name) =>
    readReasons(name).filter((reason) => reason.startsWith("Difference"))
      .map((reason) => ({ name, text: headline(reason) }))
  );
  return [...Map.groupBy(differences, ({ text }) => text)]
    .filter(([, holders]) => holders.length > 1)
    .map(([text, holders]) => `${text}: ${holders.map(({ name }) => name).join(", ")}.`);
}
