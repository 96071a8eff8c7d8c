import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { WRONG } from "../compare/testdata/reports.ts";
import { markdown } from "./markdown.ts";
import { reportOfMany, reportWithCauses, VIEW } from "./testdata/causes.ts";

Deno.test("Markdown leads with each cause, once for all dialects", () => {
  const cause = "`$ref` loses *all*";
  const report = reportWithCauses(
    ["draft7", "v1"].map((dialect) => ({ ...WRONG, cause, dialect })),
  );
  const html = new MarkdownIt().render(markdown(report, VIEW));
  assert.deepEqual(html.match(/<h[23]>.*/g), [
    "<h2>Causes</h2>",
    "<h3><code>$ref</code> loses *all* (2 results)</h3>",
  ]);
  assert.match(html, /1 case; draft7, v1/);
});

Deno.test("Markdown fits in a comment, with every section and a count of the rest", () => {
  const text = markdown(reportOfMany(1_000), { ...VIEW, verbose: true });
  const { length } = new TextEncoder().encode(text);
  assert.ok(length <= 65_536 && length > 60_000, `${length} bytes`);
  assert.deepEqual(
    new MarkdownIt().render(text).match(/(?<=<h2>)[^<]*/g),
    ["Causes", "Outdated known failures", "Problems", "Known failures", "Skipped"],
  );
  const shown = text.match(/^(###|-) cause \d+/gm)!.length;
  assert.match(text, new RegExp(`Left out: ${1_000 - shown} more causes`));
});
