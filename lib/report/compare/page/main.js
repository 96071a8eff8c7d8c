// Draws the page, and connects its controls.

import { drawCauses, drawChosenCause } from "./causes.js";
import { $, choice, element, headRow } from "./dom.js";
import { drawMatrix, moveInMatrix } from "./matrix.js";
import { drawScores } from "./scores.js";
import { controls, data } from "./state.js";

$("#conclusion").textContent = data.conclusion;
$("#caveats").append(...data.caveats.map((text) => element("li", {}, text)));
drawScores();
$("#matrix thead").append(headRow("Case", data.columns.map(({ heading }) => heading)));
$("#filters").append(
  ...data.filters.map((name) => choice("show", name, name[0].toUpperCase() + name.slice(1))),
);
controls.dialect.append(...data.dialects.map((name) => element("option", { value: name }, name)));
controls.show.value = data.show;

$("#causes").hidden = data.causes.length === 0;
$("#causes div").append(...data.columns.map(({ heading }, column) => drawCauses(heading, column)));

$("#causes").oninput = drawChosenCause;
$("#chosen button").onclick = () => {
  $("#causes :checked").checked = false;
  drawChosenCause();
  controls.search.focus();
};
$("#controls").oninput = drawMatrix;
$("#controls").onsubmit = (event) => event.preventDefault();
$("#matrix").onkeydown = moveInMatrix;
// The matrix is one stop for the Tab key: the cell that was last visited.
$("#matrix").addEventListener("focusin", ({ target }) => {
  $('#matrix [tabindex="0"]').tabIndex = -1;
  target.tabIndex = 0;
});
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target === controls.search || $("dialog").open) return;
  event.preventDefault();
  controls.search.focus();
};
drawMatrix();
