// The reports, and the part of them that the controls have chosen.

/** @import { PageCase, PageCheck, PageData } from "../page_data.ts" */

import { $ } from "./dom.js";

/** @type {PageData} */
export const data = JSON.parse($("#data").textContent);
export const controls = $("#controls").elements;
export const SIGNS = {
  pass: "✓",
  fail: "✗ fail",
  error: "! error",
  known: "✗ known",
  skip: "○ skip",
};

/** @type {(check: PageCheck) => PageCheck["rows"]} */
export function rowsInDialect({ rows }) {
  const { value } = controls.dialect;
  return value === "" ? rows : rows.filter(([dialect]) => data.dialects[dialect] === value);
}

/** @type {(pageCase: PageCase, column: number) => { mark?: string, passed: number, total: number }} */
export function scoreOf({ checks }, column) {
  const marks = checks.flatMap(rowsInDialect)
    .flatMap((row) => data.answers[row[column + 2]]?.mark ?? []);
  return {
    mark: data.worstFirst.find((mark) => marks.includes(mark)),
    passed: marks.filter((mark) => mark === "pass").length,
    total: marks.length,
  };
}

/**
 * The chosen cause's place in `data.causes`, if one is chosen.
 * @type {() => number | undefined}
 */
export function chosenCause() {
  const input = $("#causes :checked");
  return input ? Number(input.value) : undefined;
}
