// Which diagnosed failures a known-failures list describes.

import type { KnownFailure } from "../format/types.generated.ts";
import { type Diagnosis, symptomOf } from "../diagnosis/mod.ts";
import { Entry } from "../known_failures/entry.ts";

export class KnownFailures {
  readonly #entries: readonly Entry[];

  constructor(entries: readonly KnownFailure[]) {
    this.#entries = entries.map((written) => new Entry(written));
  }

  /** The first entry that describes the smallest case of a diagnosis. */
  entryDescribing({ smallest, reduced }: Diagnosis): Entry | undefined {
    const symptoms = [smallest, reduced].map(symptomOf);
    return this.#entries.find((entry) => symptoms.some((symptom) => entry.explains(symptom)));
  }
}
