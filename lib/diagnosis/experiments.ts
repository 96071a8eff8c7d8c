// Runs edited samples on the implementation, within a budget of requests.

import { stringify } from "../json/stringify.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import type { Examination, Examiner } from "./examiner.ts";
import { type FairSample, fairSample, type Sample } from "./sample.ts";

/** A sample, with the results of running it. */
export interface Experiment extends Examination {
  sample: FairSample;
}

/** The limits on the work of one diagnosis. */
export interface Limits {
  /** The most requests that it may send. The default is 600. */
  budget?: number;
  /** Called before each request. The experiments end once it returns true. */
  mustStop?(): boolean;
}

const DEFAULT_BUDGET = 600;
/** Each hang takes real time, so one diagnosis may meet only this many. */
const MAX_HANGS = 16;
/**
 * The limits of the cache: the length of a key, and the number of entries. Large samples seldom
 * recur.
 */
const MAX_REMEMBERED = { length: 1_000, samples: 2_000 };

/** A cache of experiments by the key of their sample. An unfair sample maps to `undefined`. */
export type ExperimentCache = Map<string, Experiment | undefined>;

/** A cache key for a sample. Samples with the same key are run and judged alike. */
export function sampleKey(sample: Sample): string {
  const { dialect, schema, externalSchemas, instances, assumptions } = sample;
  const terms = [
    dialect.name,
    !!sample.validityOnly,
    !!sample.assertFormats,
    assumptions?.keyword,
    ...assumptions?.settled ?? [],
    ...assumptions?.readings ?? [],
  ];
  return `${terms.join()} ${stringify([schema, externalSchemas, instances])}`;
}

/** The experiments of one diagnosis. */
export class Experiments {
  /** How many requests have been sent. */
  requests = 0;
  /** Milliseconds for each request, where that is less than the adapter's usual limit. */
  timeout: number | undefined;
  #hangs = 0;

  constructor(
    readonly examiner: Examiner,
    readonly memory: ExperimentCache,
    readonly limits: Limits,
  ) {}

  get isOver(): boolean {
    const { budget = DEFAULT_BUDGET, mustStop } = this.limits;
    return this.requests >= budget || this.#hangs >= MAX_HANGS || this.examiner.isStopped ||
      (mustStop?.() ?? false);
  }

  /** Runs a sample, without looking in the cache. Returns nothing once a limit is reached. */
  async run(sample: FairSample): Promise<Experiment | undefined> {
    if (this.isOver) return undefined;
    this.requests++;
    const examination = await this.examiner.examine(sample, this.timeout);
    if (examination.discrepancies.some(({ fails }) => fails === "timeout")) this.#hangs++;
    return examination.results.length > 0 ? { ...examination, sample } : undefined;
  }

  /** Runs an edited sample, or returns its cached result. Returns nothing if it is unfair. */
  async runEdited(edited: { sample: Sample; index: SchemaIndex }): Promise<Experiment | undefined> {
    const { sample, index } = edited;
    const features = [...sample.assumptions?.features ?? []];
    const key = sampleKey(sample);
    const unfairKey = `${features.join()} ${key}`;
    const known = this.memory.get(key);
    if (known && isAllowed(known.sample, features)) return known;
    if (this.memory.has(unfairKey) || this.isOver) return undefined;
    const isDeclared = index.subschemas.every(({ dialect }) => this.examiner.declares(dialect));
    const fair = isDeclared && sample.instances.length > 0 && fairSample(sample, index);
    const experiment = fair ? await this.run(fair) : undefined;
    if (key.length <= MAX_REMEMBERED.length && (experiment || !fair)) {
      if (this.memory.size >= MAX_REMEMBERED.samples) this.memory.clear();
      this.memory.set(fair ? key : unfairKey, experiment);
    }
    return experiment;
  }
}

/** Whether every optional feature that a sample assumes is among `features`. */
function isAllowed({ assumptions }: Sample, features: readonly string[]): boolean {
  return [...assumptions?.features ?? []].every((feature) => features.includes(feature));
}
