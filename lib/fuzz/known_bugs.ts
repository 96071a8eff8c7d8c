// Which failures a known-failures file explains.

import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { symptomsOf } from "../harness/causes/mod.ts";
import { Entry } from "../harness/known_failures/entry.ts";
import { listed, type Selector } from "../harness/known_failures/selector.ts";
import { type LoadedCase, loadFile } from "../harness/load.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import { factsOf, fingerprintOf, includes } from "./fingerprint.ts";
import { type FairSample, fairSample } from "./sample.ts";

/** A bundled case that an entry names, in one dialect. */
interface NamedCase {
  entries: Entry[];
  testCase: LoadedCase;
  sample: FairSample;
  /** How it fails, once it has been run. */
  discrepancies?: Discrepancy[];
}

/** Nothing optional is generated, so such an entry could only hide a bug that looks like its own. */
function isAboutOptional({ written, anyOf }: Selector): boolean {
  return listed(written.file)?.every((file) => file.startsWith("optional/")) ??
    anyOf?.every(isAboutOptional) ?? false;
}

export class KnownBugs {
  readonly #entries: readonly Entry[];
  readonly #namedCases = new Map<Dialect, NamedCase[]>();

  constructor(knownFailures: readonly KnownFailure[]) {
    this.#entries = knownFailures.map((written) => new Entry(written))
      .filter((entry) => !isAboutOptional(entry));
  }

  /** The reason of an entry that describes the failure. This runs nothing. */
  reasonFor({ judged, position }: Discrepancy): string | undefined {
    if (!this.#entries.some((entry) => entry.describesBug)) return undefined;
    const symptom = symptomsOf(judged)[position]!;
    return this.#entries.find((entry) => entry.explains(symptom))?.written.reason;
  }

  /**
   * The reason for a failure, of which these are shrunk forms. An entry that only names bundled
   * cases explains it too, if one of them fails with everything that a form needs.
   */
  async reasonForShrunk(
    forms: readonly Discrepancy[],
    examiner: Examiner,
  ): Promise<string | undefined> {
    const described = forms.map((form) => this.reasonFor(form)).find((reason) => reason);
    if (described !== undefined || this.#entries.length === 0) return described;
    for (const form of forms) {
      const fingerprint = fingerprintOf(form);
      const needed = new Set([...factsOf(form.sample)].filter((fact) => fingerprint.has(fact)));
      for (const named of await this.#namedCasesIn(form.sample.dialect)) {
        if (!includes(factsOf(named.sample), needed)) continue;
        named.discrepancies ??= (await examiner.examine(named.sample)).discrepancies;
        const alike = named.discrepancies.filter((discrepancy) =>
          includes(fingerprintOf(discrepancy), fingerprint)
        );
        const entry = named.entries.find((entry) =>
          alike.some((discrepancy) => covers(entry, named.testCase, discrepancy))
        );
        if (entry) return entry.written.reason;
      }
    }
    return undefined;
  }

  async #namedCasesIn(dialect: Dialect): Promise<NamedCase[]> {
    if (!this.#namedCases.has(dialect)) {
      const { bundledFiles } = await import("../format/bundled_suite.ts");
      const named = bundledFiles().flatMap((file) => loadFile(file).cases).flatMap((testCase) => {
        const { schema, externalSchemas = {}, tests, dialects } = testCase;
        const entries = this.#entries.filter((entry) => entry.coversCase(testCase));
        const instances = tests.map(({ instance }) => instance);
        const sample = entries.length > 0 && dialects.includes(dialect) &&
          fairSample({ dialect, schema, externalSchemas, instances });
        return sample ? [{ entries, testCase, sample }] : [];
      });
      this.#namedCases.set(dialect, named);
    }
    return this.#namedCases.get(dialect)!;
  }
}

/** Whether an entry covers a written assertion of the test in which the discrepancy shows. */
function covers(entry: Entry, testCase: LoadedCase, { judged }: Discrepancy): boolean {
  const test = testCase.tests[judged.test.number - 1]!;
  return test.checks.some((check) =>
    entry.covers({ case: testCase, dialect: judged.dialect, test, check })
  );
}
