// Each implementation's causes, and the one that filters the matrix.

import { $, block, choice, element, prose } from "./dom.js";
import { drawMatrix } from "./matrix.js";
import { chosenCause, data } from "./state.js";

/** @type {(label: string, column: number) => HTMLElement} */
export function drawCauses(label, column) {
  const choices = data.causes.flatMap((cause, i) =>
    cause.column === column
      ? choice(
        "cause",
        i,
        element("b", {}, String(cause.results)),
        " ",
        element("span", {}, ...prose(cause.summary)),
      )
      : []
  );
  const { mark } = data.columns[column].overall ?? {};
  const fails = mark && mark !== "pass" && mark !== "skip";
  const extent = ["", "1 cause"][choices.length] ?? `${choices.length} causes`;
  const none = element("p", {}, fails ? "This report has no causes in it." : "No failures.");
  return element(
    "section",
    {},
    element("h2", {}, label, " ", element("small", {}, extent)),
    element("div", { class: "choices" }, ...choices.length > 0 ? choices : [none]),
  );
}

export function drawChosenCause() {
  const cause = data.causes[chosenCause()];
  $("#chosen").hidden = !cause;
  $("#chosen span").replaceChildren(
    ...cause ? [`${data.columns[cause.column].heading}: `, ...prose(cause.summary)] : [],
  );
  $("#cause-pair").replaceChildren(...cause?.pair.map(([label, text]) => block(label, text)) ?? []);
  drawMatrix();
}
