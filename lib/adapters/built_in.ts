import type { KnownFailure } from "../format/types.generated.ts";
import type { Implementation } from "../harness/implementation.ts";

interface BuiltIn {
  summary: string;
  start(timeout: number): Promise<Implementation>;
  /** Its known failures on the bundled suite. */
  shippedFailures(): Promise<readonly KnownFailure[]>;
}

/** Makes the entries of a shipped list apply only to cases of the bundled suite. */
function forBundledSuite(entries: readonly object[]): KnownFailure[] {
  return entries.map((entry) => ({ suite: "bundled", ...entry as KnownFailure }));
}

/** The adapters that `--adapter` takes by name. */
export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["hyperjump", {
    summary: "@hyperjump/json-schema: drafts 4, 6, 7, 2019-09, 2020-12 and v1",
    async start(timeout: number) {
      const { hyperjumpInProcess } = await import("./hyperjump/implementation.ts");
      return hyperjumpInProcess(timeout);
    },
    async shippedFailures() {
      const list = await import("./hyperjump/known-failures.json", { with: { type: "json" } });
      return forBundledSuite(list.default.knownFailures);
    },
  }],
  ["reference", {
    summary: "this project's own evaluator: every dialect",
    start: async () => (await import("./reference.ts")).reference,
    shippedFailures: () => Promise.resolve([]),
  }],
]);
