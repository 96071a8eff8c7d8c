// Each pattern is an ECMA-262 expression of its own, and is not anchored (2020-12 core, 6.4).

import { interruptAfter, TimedOut } from "../system/deadline.ts";
import { quote } from "../system/text.ts";
import type { KeywordContext } from "./keyword.ts";

const TIME_LIMIT_MS = 2_000;
/** The time limit for a pattern that has already run out of time on another string. */
const REDUCED_LIMIT_MS = 50;

/** The strings on which each pattern has run out of time, so that we wait for each only once. */
const timedOutStrings = new Map<string, Set<string>>();

function parse(pattern: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(pattern, flags);
  } catch {
    return undefined;
  }
}

/** Whether a text is a regular expression, with or without the `u` flag. */
export function isPattern(pattern: string): boolean {
  return (parse(pattern, "u") ?? parse(pattern, "")) !== undefined;
}

/** Whether matching could take long. A time limit needs a thread, so quick matches run without one. */
function canBacktrackFar(pattern: string, text: string): boolean {
  const choices = pattern.match(/[*+?{|]/g)?.length ?? 0;
  return (Math.max(text.length, 40) + 1) ** (choices + 1) > 3_000_000 || /\)[*+{]/.test(pattern);
}

/** Matches within the time limit, or ends the evaluation. */
function test(expression: RegExp, pattern: string, text: string, context: KeywordContext): boolean {
  if (!canBacktrackFar(pattern, text)) return expression.test(text);
  const slowOn = timedOutStrings.get(pattern);
  try {
    if (!slowOn?.has(text)) {
      return interruptAfter(slowOn ? REDUCED_LIMIT_MS : TIME_LIMIT_MS, () => expression.test(text));
    }
  } catch (error) {
    if (!(error instanceof TimedOut || error instanceof RangeError)) throw error;
    timedOutStrings.set(pattern, (slowOn ?? new Set<string>()).add(text));
  }
  return context.refuse(
    "limit",
    `takes too long to match ${quote(pattern)} against ${quote(text)}`,
  );
}

/** Whether the pattern matches anywhere in the text. */
export function matches(pattern: string, text: string, context: KeywordContext): boolean {
  context.evaluation.spend(100 + pattern.length + text.length, context);
  const expression = parse(pattern, "u") ?? parse(pattern, "") ??
    context.refuse("schema", `has ${quote(pattern)}, which is not an ECMA-262 regular expression`);
  if (!expression.unicode) context.evaluation.note("non-unicode-pattern");
  const result = test(expression, pattern, text, context);
  const flagMatters = /[\u{10000}-\u{10ffff}]|\\[pPu]\{/u.test(pattern + text);
  const legacy = flagMatters ? parse(pattern, "") : undefined;
  const differs = legacy !== undefined && test(legacy, pattern, text, context) !== result;
  return differs && context.evaluation.readsOtherwise("pattern-unicode") ? !result : result;
}
