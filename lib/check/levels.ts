// Which rules are on, and how severe their problems are: `--preset` and `--rule`.

import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import type { Level, Levels } from "./rule.ts";
import { CONVENTIONS, DEFAULT_RULES, READING_RULES } from "./rules.ts";

export const PRESETS = ["official"] as const;

const LEVELS: readonly string[] = ["off", "warning", "error"] satisfies Level[];

function parseSetting(setting: string): [name: string, level: Level] {
  const [, name = setting, level] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  if (READING_RULES.includes(name)) {
    throw new CannotRun(
      `--rule cannot change ${quote(name)}: it reports that something could not be checked at all.`,
    );
  }
  const names = [...DEFAULT_RULES, ...CONVENTIONS].map((rule) => rule.name);
  if (!names.includes(name)) {
    throw new CannotRun(
      `There is no rule ${quote(name)}. ${didYouMean(name, names)}docs/rules.md lists the rules.`,
    );
  }
  if (level === undefined || !LEVELS.includes(level)) {
    throw new CannotRun(`Write --rule ${name}=off, ${name}=warning or ${name}=error.`);
  }
  return [name, level as Level];
}

/** The levels that a preset and some `NAME=LEVEL` settings ask for. A later setting wins. */
export function chooseLevels(preset: string | undefined, settings: readonly string[] = []): Levels {
  const conventions = preset === "official" ? CONVENTIONS : [];
  return new Map<string, Level | "default">([
    ...conventions.map(({ name }) => [name, "default"] as const),
    ...settings.map(parseSetting),
  ]);
}
