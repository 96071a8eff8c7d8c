import type { CompileInput } from "../../harness/adapter.ts";

export type Hyperjump = typeof import("@hyperjump/json-schema");

/** Each dialect registers itself when imported. Importing only those in use halves start-up. */
const DIALECT_MODULES: readonly [marker: string, load: () => Promise<Hyperjump>][] = [
  ["json-schema.org/draft-04/", () => import("@hyperjump/json-schema/draft-04")],
  ["json-schema.org/draft-06/", () => import("@hyperjump/json-schema/draft-06")],
  ["json-schema.org/draft-07/", () => import("@hyperjump/json-schema/draft-07")],
  ["json-schema.org/draft/2019-09/", () => import("@hyperjump/json-schema/draft-2019-09")],
  ["json-schema.org/draft/2020-12/", () => import("@hyperjump/json-schema/draft-2020-12")],
  ["json-schema.org/v1", () => import("@hyperjump/json-schema")],
];

const loaded = new Map<string, Hyperjump>();

/** Loads Hyperjump with the dialects and formats that `text`, the case as JSON, names. */
export async function loadDialects(
  input: Pick<CompileInput, "dialect" | "assertFormats">,
  text: string,
): Promise<Hyperjump> {
  let hyperjump: Hyperjump | undefined;
  for (const [marker, load] of DIALECT_MODULES) {
    if (!text.includes(marker)) continue;
    if (!loaded.has(marker)) loaded.set(marker, await load());
    hyperjump = loaded.get(marker);
  }
  if (!hyperjump) throw new Error(`Hyperjump has no dialect ${input.dialect}`);
  // v1 brings every format but the host names, whose tables are large.
  if (input.assertFormats || /hostname|idn-email|format-assertion/.test(text)) {
    await import("@hyperjump/json-schema/formats");
  }
  return hyperjump;
}
