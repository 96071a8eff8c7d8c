// Chooses the instances of a case: a few that are built for the schema, and small changes to those
// that make some keyword pass or fail for the first time.

import { isObject, type Json, setMember } from "../../json/json.ts";
import { withSlot } from "../../json/written.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Subschema } from "../../locations/subschema.ts";
import type { Trace } from "../../reference/mod.ts";
import { computeExpectation, type Expectation } from "../../diagnosis/expectation.ts";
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
  const copy = structuredClone(value);
  const keys = Object.keys(copy);
  const change = keys.length === 0 ? "add" : random.pick(["add", "add", "remove", "replace"]);
  const key = random.pick(keys);
  if (change === "replace") {
    setMember(copy, key, changeSlightly((copy as Record<string, Json>)[key]!, random, names));
  } else if (isObject(copy)) {
    const absent = [...names, ...PLAIN_NAMES].filter((name) => !keys.includes(name));
    if (change === "remove") delete copy[key];
    else setMember(copy, random.pick(absent.slice(0, 4)) ?? "z", anyValue(random, names));
  } else if (change === "remove") copy.pop();
  else {
    const isRepeat = keys.length > 0 && random.chance(0.4);
    copy.push(isRepeat ? lookalike(random.pick(copy), random) : anyValue(random, names));
  }
  return copy;
}

/** The results that each subschema has had so far: passed, or failed by certain keywords. */
class SeenResults {
  readonly #results = new Map<Subschema, Set<string>>();

  /** Records the results in a trace, and says whether any was new. */
  add(trace: Trace): boolean {
    let isNew = false;
    for (const { subschema, valid, failedKeywords } of trace.applications) {
      const seen = this.#results.get(subschema) ?? new Set();
      // A branch that fails matters most where the whole instance passes all the same.
      const result = `${trace.valid} ${valid} ${failedKeywords.length === 1 && failedKeywords[0]}`;
      isNew ||= !seen.has(result);
      this.#results.set(subschema, seen.add(result));
    }
    return isNew;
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

  function consider(instance: Json, isSuggested = false): void {
    const holder = [instance];
    if (respellsNumbers) respellNumbersInside(holder, random);
    const expectation = computeExpectation(index, instance, {}, [holder, "0"]);
    if (!expectation) return;
    const { trace } = expectation;
    if (!isSuggested && !trace.valid && chosen.length - valid.length >= maxInvalid) return;
    if (!seen.add(trace) && !isSuggested && !(trace.valid && valid.length < 3)) return;
    withSlot(instances, String(chosen.length), [holder, "0"]);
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
