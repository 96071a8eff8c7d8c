// Which failures a known-failures file explains.

import type { Dialect } from "../format/dialects.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { symptomsOf } from "../diagnosis/causes/mod.ts";
import { Entry } from "../known_failures/entry.ts";
import { listed, type Selector } from "../known_failures/selector.ts";
import { type LoadedCase, loadFile } from "../harness/load.ts";
import type { Discrepancy } from "../diagnosis/discrepancies.ts";
import type { Examiner } from "../diagnosis/examiner.ts";
import { factsOf, fingerprintOf, includes } from "./fingerprint.ts";
import { hasOdditiesOf } from "./oddities.ts";
import { type FairSample, fairSample } from "../diagnosis/sample.ts";

/** A bundled case that some entry may cover, in one dialect. */
interface ListedCase {
  testCase: LoadedCase;
  sample: FairSample;
  /** How it fails, once it has been run. */
  discrepancies?: Discrepancy[];
}

/**
 * Nothing optional is generated, so such an entry could only hide a bug that looks like its own.
 */
function isAboutOptional({ written, anyOf }: Selector): boolean {
  return listed(written.file)?.every((file) => file.startsWith("optional/")) ??
    anyOf?.every(isAboutOptional) ?? false;
}

function namesCases({ branches }: Entry): boolean {
  return branches.some(({ written }) => (written.file ?? written.case) !== undefined);
}

export class KnownBugs {
  readonly #entries: readonly Entry[];
  readonly #listedCases = new Map<Dialect, ListedCase[]>();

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
   * The reason for a failure of which these are shrunk forms, the smallest first. An entry also
   * explains it through a bundled case that fails with everything that a form needs.
   */
  async reasonForShrunk(
    forms: readonly Discrepancy[],
    examiner: Examiner,
  ): Promise<string | undefined> {
    let reason = forms.map((form) => this.reasonFor(form)).find((found) => found !== undefined);
    for (const form of this.#entries.length > 0 ? forms : []) {
      reason ??= await this.#reasonThroughSuite(form, examiner);
    }
    return reason;
  }

  async #reasonThroughSuite(form: Discrepancy, examiner: Examiner): Promise<string | undefined> {
    const fingerprint = fingerprintOf(form);
    const needed = new Set([...factsOf(form.sample)].filter((fact) => fingerprint.has(fact)));
    for (const listedCase of await this.#listedCasesIn(form.sample.dialect)) {
      const { sample, testCase } = listedCase;
      const isAsOdd = hasOdditiesOf(sample, form.sample);
      if (!isAsOdd && !includes(factsOf(sample), needed)) continue;
      listedCase.discrepancies ??= (await examiner.examine(sample)).discrepancies;
      for (const discrepancy of listedCase.discrepancies) {
        if (!isAsOdd && !includes(fingerprintOf(discrepancy), fingerprint)) continue;
        const reason = this.reasonFor(discrepancy) ?? this.#reasonByName(testCase, discrepancy);
        if (reason !== undefined) return reason;
      }
    }
    return undefined;
  }

  /** The reason of an entry that covers the written test in which a discrepancy shows. */
  #reasonByName(testCase: LoadedCase, { judged, fails }: Discrepancy): string | undefined {
    const test = testCase.tests[judged.test.number - 1]!;
    return this.#entries.find((entry) =>
      namesCases(entry) && entry.kinds.includes(fails) &&
      test.checks.some((check) =>
        entry.covers({ case: testCase, dialect: judged.dialect, test, check })
      )
    )?.written.reason;
  }

  async #listedCasesIn(dialect: Dialect): Promise<ListedCase[]> {
    if (!this.#listedCases.has(dialect)) {
      const { bundledFiles } = await import("../format/bundled_suite.ts");
      const cases = bundledFiles().flatMap((file) => loadFile(file).cases).flatMap((testCase) => {
        const { schema, externalSchemas = {}, tests, dialects } = testCase;
        const instances = tests.map(({ instance }) => instance);
        const sample = dialects.includes(dialect) &&
          this.#entries.some((entry) => entry.coversCase(testCase)) &&
          fairSample({ dialect, schema, externalSchemas, instances });
        return sample ? [{ testCase, sample }] : [];
      });
      this.#listedCases.set(dialect, cases);
    }
    return this.#listedCases.get(dialect)!;
  }
}
