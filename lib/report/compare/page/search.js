// The text that the search looks through.

/** @import { PageCase } from "../page_data.ts" */

import { data } from "./state.js";

const searchTexts = new Map();

/** @type {(pageCase: PageCase) => string} */
export function searchText(pageCase) {
  if (!searchTexts.has(pageCase)) {
    const answers = new Set(
      pageCase.checks.flatMap(({ rows }) => rows.flatMap((row) => row.slice(2))),
    );
    const texts = [
      [pageCase.file, pageCase.description, pageCase.schemas.map(([, text]) => text)],
      pageCase.checks.map(({ title, instance, expected }) => [title, instance, expected]),
      [...answers].map((i) => data.answers[i]?.notes.map(([, text]) => text) ?? []),
    ];
    searchTexts.set(pageCase, texts.flat(2).join("\n").toLowerCase());
  }
  return searchTexts.get(pageCase);
}
