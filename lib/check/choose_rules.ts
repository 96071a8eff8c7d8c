// Which rules are on, and how severe their problems are: `--preset` and `--rule`.

import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import type { Conventions } from "./convention_subjects.ts";
import type { Level, Levels, Rule } from "./rule.ts";
import { DEFAULT_RULES, READING_RULES } from "./rules.ts";

export const PRESETS = ["official"] as const;

const LEVELS: readonly string[] = ["off", "warning", "error"] satisfies Level[];

function parseSetting(setting: string, names: readonly string[]): [name: string, level: Level] {
  const [, name = setting, level] = /^([^=]*)=(.*)$/s.exec(setting) ?? [];
  if (READING_RULES.includes(name)) {
    throw new CannotRun(
      `--rule cannot change ${quote(name)}: it reports that something could not be checked at all.`,
    );
  }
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

/** The rules to apply beyond the default ones, and the levels that differ from a rule's own. */
export interface RuleChoice {
  levels?: Levels;
  /** The conventions that are on. It is absent if none is. */
  conventions?: Conventions;
}

/** The rules that a preset and some `NAME=LEVEL` settings ask for. A later setting wins. */
export async function chooseRules(
  preset: string | undefined,
  settings: readonly string[] = [],
): Promise<RuleChoice> {
  if (!preset && settings.length === 0) return {};
  const { CONVENTIONS } = await import("./conventions.ts");
  const all: Rule<never>[] = Object.values(CONVENTIONS).flat();
  const names = [...DEFAULT_RULES, ...all].map(({ name }) => name);
  const levels = new Map(settings.map((setting) => parseSetting(setting, names)));
  const isOn = ({ name }: Rule<never>): boolean =>
    levels.has(name) ? levels.get(name) !== "off" : preset === "official";
  if (!all.some(isOn)) return { levels };
  const conventions = {
    placement: CONVENTIONS.placement.filter(isOn),
    remote: CONVENTIONS.remote.filter(isOn),
    file: CONVENTIONS.file.filter(isOn),
    case: CONVENTIONS.case.filter(isOn),
  };
  return { levels, conventions };
}
