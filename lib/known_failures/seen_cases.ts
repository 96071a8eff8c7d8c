// The `seenCases` of a list: a short hash of each case that an update has run. A failure in such a
// case that no entry covers is a change since that update, and is never taken for a listed bug.

import { stringify } from "../json/stringify.ts";
import type { LoadedCase } from "../harness/load.ts";
import { hashText } from "../system/hash.ts";

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/** Among 1,000 hashes of this length, one new case in 15,000 is taken for a seen one. */
const HASH_LENGTH = 4;

/** Whether a text can be the value of `seenCases`. */
export function isSeenCasesText(text: string): boolean {
  return /^[\dA-Za-z]*$/.test(text) && text.length % HASH_LENGTH === 0;
}

/**
 * Hashes what a case asks and expects. Its file and descriptions are left out, so a case that is
 * moved or renamed is still seen. Lists store these hashes, so they must never change.
 */
function hashCase({ schema, externalSchemas = {}, tests }: LoadedCase): string {
  const asked = tests.map(({ instance, checks }) => [
    instance,
    checks.map(({ assertion, valid }) =>
      assertion ? [assertion.location, assertion.keyword, assertion.expected] : valid
    ),
  ]);
  const hash = hashText(stringify([schema, externalSchemas, asked]));
  return Array.from(
    { length: HASH_LENGTH },
    (_, place) => DIGITS[Math.floor(hash / DIGITS.length ** place) % DIGITS.length],
  ).join("");
}

function splitHashes(text: string): string[] {
  return text.match(new RegExp(`.{${HASH_LENGTH}}`, "g")) ?? [];
}

/** The cases that are not in `seenCases`. */
export function listUnseenCases(seenCases: string, cases: Iterable<LoadedCase>): LoadedCase[] {
  const seen = new Set(splitHashes(seenCases));
  return [...cases].filter((testCase) => !seen.has(hashCase(testCase)));
}

/** A value of `seenCases` that also has these cases. */
export function addSeenCases(seenCases: string, cases: readonly LoadedCase[]): string {
  return [...new Set([...splitHashes(seenCases), ...cases.map(hashCase)])].sort().join("");
}
