import type { KnownFailure } from "../format/types.generated.ts";
import type { Adapter } from "../harness/adapter.ts";

export interface BuiltIn {
  summary: string;
  /** `knownFailures` are those on the bundled suite. */
  load(): Promise<{ adapter: Adapter; knownFailures: readonly KnownFailure[] }>;
}

/** The adapters that `--adapter` takes by name. */
export const BUILT_IN: ReadonlyMap<string, BuiltIn> = new Map([
  ["hyperjump", {
    summary: "@hyperjump/json-schema: drafts 4, 6, 7, 2019-09, 2020-12 and v1",
    load: async () => ({
      adapter: (await import("./hyperjump/adapter.ts")).hyperjump,
      knownFailures:
        (await import("./hyperjump/known-failures.json", { with: { type: "json" } })).default
          .knownFailures,
    }),
  }],
]);
