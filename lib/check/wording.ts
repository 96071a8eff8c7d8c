// Words that several messages share.

import { type Dialect, V1 } from "../format/dialects.ts";
import { list } from "../system/text.ts";

/** A dialect's name as people write it in a sentence: "draft 7", "draft 2020-12", "v1". */
export function draftName({ name, release }: Dialect): string {
  return release === V1 ? name : name.replace("draft", "draft ");
}

export function listDrafts(dialects: readonly Dialect[]): string {
  return list(dialects.map(draftName));
}

/** Makes a text fit to start a sentence. "v1" keeps its small letter. */
export function capitalise(text: string): string {
  return text.replace(/^(?!v1)./, (letter) => letter.toUpperCase());
}
