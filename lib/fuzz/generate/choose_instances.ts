// Chooses the instances of a case: a few that are built for the schema, and small changes to those
// that make some keyword pass or fail for the first time.

import { copy, isObject, type Json, setMember } from "../../json/json.ts";
import { type Slot, withSlot } from "../../json/written.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Subschema } from "../../locations/subschema.ts";
import type { Application, Trace } from "../../reference/mod.ts";
import {
  boundedTrace,
  type Expectation,
  expectationFromTrace,
} from "../../diagnosis/expectation.ts";
import type { Random } from "../../diagnosis/random.ts";
import type { FairSample } from "../../diagnosis/sample.ts";
import type { Profile } from "./builder.ts";
import { lookalike, respellNumbersInside } from "./equality.ts";
import { generateInstance } from "./instances.ts";
import { anyValue, PLAIN_NAMES } from "./values.ts";

/** For each attempt at building an instance, how likely each choice is to ignore the schema. */
const NOISE: readonly number[] = [0, 0.15, 0, 0.05];
/** About how many values an instance may hold. */
const ROOM = 70;

/** A copy of a value with one property or item added, removed or replaced. */
function changeSlightly(value: Json, random: Random, names: readonly string[]): Json {
  if (typeof value !== "object" || value === null) return lookalike(value, random);
  const changed = copy(value);
  const keys = Object.keys(changed);
  const change = keys.length === 0 ? "add" : random.pick(["add", "add", "remove", "replace"]);
  const key = random.pick(keys);
  if (change === "replace") {
    setMember(changed, key, changeSlightly((changed as Record<string, Json>)[key]!, random, names));
  } else if (isObject(changed)) {
    const absent = [...names, ...PLAIN_NAMES].filter((name) => !keys.includes(name));
    if (change === "remove") delete changed[key];
    else setMember(changed, random.pick(absent.slice(0, 4)) ?? "z", anyValue(random, names));
  } else if (change === "remove") changed.pop();
  else {
    const isRepeat = keys.length > 0 && random.chance(0.4);
    changed.push(isRepeat ? lookalike(random.pick(changed), random) : anyValue(random, names));
  }
  return changed;
}

/** The only keyword that fails in an application, or else whether it passes. */
function describeResult({ valid, failedKeywords }: Application): string | boolean {
  return failedKeywords.length === 1 ? failedKeywords[0]! : valid;
}

/** The results that each subschema has had so far: passed, or failed by certain keywords. */
class SeenResults {
  // A branch that fails matters most where the whole instance passes all the same.
  readonly #inValid = new Map<Subschema, (string | boolean)[]>();
  readonly #inInvalid = new Map<Subschema, (string | boolean)[]>();

  /** Whether a trace has a result that is not recorded yet. */
  hasNew({ valid, applications }: Trace): boolean {
    const results = valid ? this.#inValid : this.#inInvalid;
    return applications.some((own) => !results.get(own.subschema)?.includes(describeResult(own)));
  }

  add({ valid, applications }: Trace): void {
    const results = valid ? this.#inValid : this.#inInvalid;
    for (const application of applications) {
      const result = describeResult(application);
      const seen = results.get(application.subschema);
      if (!seen) results.set(application.subschema, [result]);
      else if (!seen.includes(result)) seen.push(result);
    }
  }
}

export function chooseInstances(
  random: Random,
  index: SchemaIndex,
  { names, shape, respellsNumbers }: Profile,
  suggested: readonly Json[],
): Pick<FairSample, "instances" | "expectations"> {
  const seen = new SeenResults();
  const instances: Json[] = [];
  const valid: Expectation[] = [];
  const chosen: Expectation[] = [];
  const maxInvalid = shape === "closed" ? 4 : 2;

  function isWanted(trace: Trace): boolean {
    return trace.valid
      ? valid.length < 3 || seen.hasNew(trace)
      : chosen.length - valid.length < maxInvalid && seen.hasNew(trace);
  }

  function consider(instance: Json, isSuggested = false): void {
    const holder = [instance];
    if (respellsNumbers) respellNumbersInside(holder, random);
    const slot: Slot = [holder, "0"];
    const trace = boundedTrace(index, slot);
    if (!trace || !(isSuggested || isWanted(trace))) return;
    const expectation = expectationFromTrace(index, slot, trace);
    if (!expectation) return;
    seen.add(trace);
    withSlot(instances, String(chosen.length), slot);
    chosen.push(expectation);
    if (trace.valid) valid.push(expectation);
  }

  for (const instance of suggested) consider(instance, true);
  for (const noise of NOISE) {
    const context = { random, index, names, noise: valid.length > 0 ? noise : 0, room: ROOM };
    consider(generateInstance(context));
  }
  for (let left = shape === "closed" ? 6 : 2; left > 0 && chosen.length > 0; left--) {
    const { instance } = random.pick(valid.length > 0 ? valid : chosen);
    consider(changeSlightly(instance, random, names));
  }
  return { instances, expectations: chosen };
}
