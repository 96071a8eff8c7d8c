// The dialog that shows the results behind one cell.

/** @import { PageCase, PageCheck } from "../page_data.ts" */

import { $, block, choice, element, fill, prose } from "./dom.js";
import { chosenCause, data, rowsInDialect, scoreOf, SIGNS } from "./state.js";

/** @type {(item: { check: PageCheck, answer: import("../page_data.ts").Answer, dialects: string[] }) => Node[]} */
function drawCheck({ check, answer, dialects }) {
  const badge = element("span", { class: `badge ${answer.mark}` }, SIGNS[answer.mark]);
  const notes = answer.notes.map(([label, text]) =>
    element("p", {}, element("b", {}, label), " ", text)
  );
  return [element(
    "article",
    {},
    element("h3", { tabindex: -1 }, badge, " ", ...prose(check.title)),
    element("p", { class: "dialects" }, dialects.join(", ")),
    block("Instance", check.instance),
    element(
      "div",
      { class: "pair" },
      block("Expected", check.expected),
      block("Actual", answer.actual),
    ),
    element("div", { class: "notes" }, ...notes),
  )];
}

/**
 * Draws the checks of one case for one report: those of the chosen cause first, then the worst.
 * Dialects with the same answer are shown together.
 * @type {(pageCase: PageCase, column: number) => void}
 */
function drawChecks({ checks }, column) {
  const items = checks.flatMap((check) => {
    const dialects = new Map();
    for (const row of rowsInDialect(check)) {
      const answer = data.answers[row[column + 2]];
      if (answer) {
        dialects.set(answer, (dialects.get(answer) ?? new Set()).add(data.dialects[row[0]]));
      }
    }
    return [...dialects].map(([answer, names]) => ({ check, answer, dialects: [...names] }));
  });
  const cause = chosenCause() ?? -1;
  const rank = ({ answer }) => answer.cause === cause ? -1 : data.worstFirst.indexOf(answer.mark);
  fill($("#checks"), $("#more-checks"), items.sort((a, b) => rank(a) - rank(b)), drawCheck);
  if (items.length === 0) $("#checks").append(element("p", {}, "This report has no such results."));
}

/** @type {(pageCase: PageCase, column: number) => void} */
export function openCell(pageCase, column) {
  $("#file").textContent = pageCase.file;
  $("#title").replaceChildren(...prose(pageCase.description));
  $("#schemas").replaceChildren(...pageCase.schemas.map(([label, text]) => block(label, text)));
  $("#columns").replaceChildren(...data.columns.map(({ label }, i) => {
    const { mark } = scoreOf(pageCase, i);
    return choice(
      "column",
      i,
      element("span", { class: mark ?? "absent" }, SIGNS[mark]?.[0] ?? "–"),
      " ",
      label,
    );
  }));
  $("#columns").onchange = ({ target }) => drawChecks(pageCase, Number(target.value));
  drawChecks(pageCase, column);
  $("dialog").showModal();
  const chosen = $(`#columns [value="${column}"]`);
  chosen.checked = true;
  chosen.focus({ preventScroll: true });
  $("dialog").scrollTop = 0;
}
