// The table of scores by dialect.

import { $, element, headRow } from "./dom.js";
import { data } from "./state.js";

/** @type {(score: import("../../../compare/marks.ts").Score | undefined) => HTMLElement} */
function scoreCell(score) {
  if (!score) return element("td", { class: "absent" }, "–");
  const { passed, total } = score;
  const bar = element("span", { class: "bar" });
  bar.style.setProperty("--share", `${100 * passed / total}%`);
  return element("td", {}, `${passed}/${total}`, bar);
}

export function drawScores() {
  $("#scores").append(
    headRow("Passed/total", [...data.dialects, "all"]),
    ...data.columns.map(({ label, scores, overall }) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, label),
        ...[...scores, overall].map(scoreCell),
      )
    ),
  );
}
