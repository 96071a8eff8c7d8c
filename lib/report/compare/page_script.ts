import causes from "./page/causes.js" with { type: "text" };
import cell from "./page/cell.js" with { type: "text" };
import dom from "./page/dom.js" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import matrix from "./page/matrix.js" with { type: "text" };
import scores from "./page/scores.js" with { type: "text" };
import search from "./page/search.js" with { type: "text" };
import state from "./page/state.js" with { type: "text" };

/**
 * The page's modules as one script, each after those that it imports. They then share a scope, so
 * their top-level names must differ.
 */
export const SCRIPT: string = [dom, state, scores, cell, search, matrix, causes, main]
  .join("\n").replace(/^import [^;]*;$|^export /gm, "");
