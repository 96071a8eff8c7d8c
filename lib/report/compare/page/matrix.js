// The matrix of cases by implementations.

/** @import { PageCase } from "../page_data.ts" */

import { openCell } from "./cell.js";
import { $, element, fill, prose } from "./dom.js";
import { searchText } from "./search.js";
import { chosenCause, controls, data, rowsInDialect, scoreOf, SIGNS } from "./state.js";

/** @type {(pageCase: PageCase, i: number, previous: PageCase | undefined) => Node[]} */
function drawCase(pageCase, i, previous) {
  const cells = data.columns.map(({ heading }, column) => {
    const { mark, passed, total } = scoreOf(pageCase, column);
    const said = mark ? `${mark}, ${passed} of ${total} passed` : "not run";
    const button = element(
      "button",
      {
        class: mark ?? "absent",
        tabindex: i + column === 0 ? 0 : -1,
        "aria-label": `${heading}: ${said}`,
      },
      SIGNS[mark] ?? "–",
      " ",
      element("small", {}, mark ? `${passed}/${total}` : ""),
    );
    button.onclick = () => openCell(pageCase, column);
    return element("td", {}, button);
  });
  const row = element(
    "tr",
    { class: "case" },
    element("th", { scope: "row" }, ...prose(pageCase.description)),
    ...cells,
  );
  if (pageCase.file === previous?.file) return [row];
  return [
    element("tr", { class: "file" }, element("th", { colspan: cells.length + 1 }, pageCase.file)),
    row,
  ];
}

export function drawMatrix() {
  const words = controls.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const bit = 1 << data.filters.indexOf(controls.show.value);
  const cause = chosenCause();
  const isWanted = ([, filters, ...answers]) =>
    filters & bit &&
    (cause === undefined || answers.some((answer) => data.answers[answer]?.cause === cause));
  const cases = data.cases.filter((pageCase) =>
    pageCase.checks.some((check) => rowsInDialect(check).some(isWanted)) &&
    words.every((word) => searchText(pageCase).includes(word))
  );
  $("#count").textContent = `${cases.length} of ${data.cases.length} cases`;
  fill(
    $("#matrix tbody"),
    $("#more-cases"),
    cases,
    (pageCase, i) => drawCase(pageCase, i, cases[i - 1]),
  );
}

/** @type {(event: KeyboardEvent) => void} */
export function moveInMatrix(event) {
  const buttons = [...$("#matrix").querySelectorAll("button")];
  const width = data.columns.length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
  if (!step || event.altKey || event.metaKey) return;
  event.preventDefault();
  buttons[buttons.indexOf(event.target) + step]?.focus();
}
